/** What a `lin` row costs, against the obvious encoding: `Rat`, sorted lists and ordinary literals, on the same Lean. */
import path from "node:path";
import { execa } from "execa";
import { lean } from "../test/support/lean.js";
import { measureProve, SMALLEST, warmCache } from "./prove-run.js";
import { CORPUS, corpusFile, geometricMean, table } from "./support.js";

const FILES = ["stein27.plain", "misc03.plain", "egout.plain", "rgn.plain"];
const BASELINE_ROWS = 40;

/** The baseline checks only the sums, of rows from the middle of the certificate. */
async function baselineSeconds(file: string, rows: number): Promise<number> {
  const { stdout } = await execa(process.execPath, [
    path.join(CORPUS, "spikes/kernel-cost.mjs"),
    file,
    "plain",
    `${rows}`,
  ]);
  const { passed, output, seconds } = await lean(stdout);
  if (!passed) throw new Error(output);
  return seconds;
}

export async function run(): Promise<void> {
  await warmCache();
  const startUp = (await measureProve(SMALLEST, { jobs: 1 })).seconds.wall;
  await baselineSeconds(corpusFile(FILES[0]).path, 1);
  const line = table("certificate", "lin rows", "baseline, ms a row", "vipr2lean, ms a row", "ratio");
  const ratios: number[] = [];
  for (const { name, path } of FILES.map(corpusFile)) {
    const baseline = ((await baselineSeconds(path, BASELINE_ROWS)) - (await baselineSeconds(path, 0))) / BASELINE_ROWS;
    const { lin, seconds } = await measureProve(path, { jobs: 1 });
    const ours = (seconds.wall - startUp) / lin;
    ratios.push(baseline / ours);
    line(name, lin, (1000 * baseline).toFixed(0), (1000 * ours).toFixed(2), (baseline / ours).toFixed(0));
  }
  line("geometric mean", "", "", "", geometricMean(ratios).toFixed(0));
}
