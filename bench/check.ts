/** `check` against viprchk, whose path is in VIPRCHK, on unpacked corpus files. The arguments name other files. */
import { rmSync } from "node:fs";
import { execa } from "execa";
import { measureCheck, megabytes, memoryAllowed, type Measured } from "./check-run.js";
import { corpusFile, geometricMean, inScratch, table, unpack } from "./support.js";

const FILES = ["bell3a.plain", "rgn.plain", "egout.plain", "air03.plain"];
const RUNS = 3;

/** The two take turns, and each keeps its fastest run. */
async function race(file: string, viprchk: string | undefined): Promise<{ ours: Measured; theirs: number }> {
  const runs: Measured[] = [];
  let theirs = Infinity;
  for (let run = 0; run < RUNS; run++) {
    runs.push(await measureCheck(file));
    if (viprchk) theirs = Math.min(theirs, (await execa(viprchk, [file])).durationMs / 1000);
  }
  const [ours] = runs.sort((a, b) => a.seconds - b.seconds);
  if (ours.report.verdict !== "valid") throw new Error(ours.report.message);
  return { ours, theirs };
}

export async function run(names: string[]): Promise<void> {
  const viprchk = process.env.VIPRCHK;
  const line = table("file", "MB", "check s", "CPU s", "viprchk s", "ratio", "peak MB", "allowed MB");
  const ratios: number[] = [];
  await inScratch(async (folder) => {
    for (const file of (names.length > 0 ? names : FILES).map(corpusFile)) {
      const unpacked = await unpack(file, folder);
      const { ours, theirs } = await race(unpacked, viprchk);
      rmSync(unpacked);
      ratios.push(ours.seconds / theirs);
      const against = viprchk ? [theirs.toFixed(2), (ours.seconds / theirs).toFixed(2)] : ["-", "-"];
      const memory = [ours.peakBytes, memoryAllowed(file.bytes)].map(megabytes);
      line(
        file.name,
        megabytes(file.bytes),
        ours.seconds.toFixed(2),
        ours.cpuSeconds.toFixed(2),
        ...against,
        ...memory,
      );
    }
  });
  if (viprchk) console.log(`\nGeometric mean of wall time, check / viprchk: ${geometricMean(ratios).toFixed(2)}`);
  else console.log("\nSet VIPRCHK to the path of a release build of viprchk to compare with it.");
}
