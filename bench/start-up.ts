/** A whole `prove` of the smallest certificate, against the same Lean run on an empty file with only its loader mended. */
import { writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { packagePath } from "../src/support/paths.js";
import { SMALLEST } from "./prove-run.js";
import { CORPUS, inScratch, MAIN, table } from "./support.js";

const RUNS = 3;

/** The first run warms the cache, and is not counted. */
async function medianSeconds(args: (folder: string) => string[]): Promise<number> {
  const times: number[] = [];
  for (let k = 0; k <= RUNS; k++) {
    const { durationMs } = await inScratch((folder) => execa(process.execPath, args(folder), { cwd: packagePath() }));
    times.push(durationMs / 1000);
  }
  return times.slice(1).sort((a, b) => a - b)[RUNS >> 1];
}

export async function run(): Promise<void> {
  const baseline = await medianSeconds((folder) => {
    writeFileSync(path.join(folder, "Empty.lean"), "");
    return [path.join(CORPUS, "spikes/embedded-lean.mjs"), path.join(folder, "Empty.lean")];
  });
  const ours = await medianSeconds((folder) => [MAIN, "prove", SMALLEST, "-o", folder, "--checker", "embedded"]);
  table("baseline, empty file s", "prove s", "ratio")(
    baseline.toFixed(1),
    ours.toFixed(1),
    (ours / baseline).toFixed(2),
  );
}
