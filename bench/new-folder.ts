/** The smallest `prove` under Lake in a new folder, against the same in a folder that has been built in before. */
import path from "node:path";
import { execa } from "execa";
import { packagePath } from "../src/support/paths.js";
import { inScratch, MAIN, table } from "./support.js";

const RUNS = 5;
const [SMALLEST, OTHER] = ["round_integer", "maximum"].map((name) => packagePath("test/cases", `${name}.vipr`));

async function seconds(file: string, folder: string): Promise<number> {
  const { durationMs } = await execa(process.execPath, [MAIN, "prove", file, "-o", folder, "--checker", "lake"]);
  return durationMs / 1000;
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

export async function run(): Promise<void> {
  const [fresh, afterOther, unchanged]: number[][] = [[], [], []];
  await inScratch(async (scratch) => {
    const used = path.join(scratch, "used");
    for (let k = 0; k < RUNS; k++) {
      // The first of these also fills the cache.
      await seconds(OTHER, used);
      afterOther.push(await seconds(SMALLEST, used));
      unchanged.push(await seconds(SMALLEST, used));
      fresh.push(await seconds(SMALLEST, path.join(scratch, `new${k}`)));
    }
  });
  const line = table("folder", "median s", "a new folder's time over this");
  const kinds = { new: fresh, "used for another certificate": afterOther, "used for this one": unchanged };
  for (const [kind, times] of Object.entries(kinds)) {
    line(kind, median(times).toFixed(2), (median(fresh) / median(times)).toFixed(2));
  }
}
