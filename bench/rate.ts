/** What a `lin` row costs, against the obvious encoding: `Rat`, sorted lists and ordinary literals, on the same Lean. */
import path from "node:path";
import { execa } from "execa";
import { requireInput } from "../src/commands/input/open.js";
import { trimmed } from "../src/commands/load.js";
import { packagePath } from "../src/support/paths.js";
import { lean } from "../test/support/lean.js";
import { warmProver, type Prover } from "./prove-run.js";
import { CORPUS, corpusFile, geometricMean, inScratch, table } from "./support.js";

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

async function neededLinRows(file: string): Promise<number> {
  const { rows, given } = trimmed(await requireInput(file, {})).certificate.packed;
  let count = 0;
  for (let index = given; index < rows.size; index++) if (rows.at(index).kind === "lin") count++;
  return count;
}

async function compare(prover: Prover): Promise<void> {
  await baselineSeconds(corpusFile(FILES[0]).path, 1);
  const line = table("certificate", "lin rows", "baseline, ms a row", "vipr2lean, ms a row", "ratio");
  const ratios: number[] = [];
  for (const { name, path } of FILES.map(corpusFile)) {
    const baseline = ((await baselineSeconds(path, BASELINE_ROWS)) - (await baselineSeconds(path, 0))) / BASELINE_ROWS;
    const [lin, { wall, failure }] = [await neededLinRows(path), await prover.prove(path)];
    if (failure) throw new Error(failure);
    const ours = wall / lin;
    ratios.push(baseline / ours);
    line(name, lin, (1000 * baseline).toFixed(0), (1000 * ours).toFixed(2), (baseline / ours).toFixed(0));
  }
  line("geometric mean", "", "", "", geometricMean(ratios).toFixed(0));
}

export const run = (): Promise<void> =>
  inScratch(async (folder) => compare(await warmProver(packagePath(), folder, ["--jobs", "1"])));
