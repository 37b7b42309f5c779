/**
 * `smt` against viprchk, whose path is in VIPRCHK, in core-seconds: the user and system time of every process.
 * It takes the valid corpus files of up to 20 MB, or those that the arguments name.
 */
import { readFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { corpusFile, geometricMean, inScratch, MAIN, table, unpack, validFiles, type CorpusFile } from "./support.js";

const MOST_BYTES = 20e6;
/** Below this, starting Node and the solvers is most of the time. */
const LARGE_BYTES = 1e6;

/** The default gives the solver the needed rows, and `--no-precheck` all. viprchk checks up to the proving row. */
const MODES: Record<string, string[]> = {
  cvc5: [],
  z3: ["--solver", "z3"],
  "cvc5 --no-precheck": ["--no-precheck"],
  "z3 --no-precheck": ["--solver", "z3", "--no-precheck"],
};

interface Measured {
  readonly file: CorpusFile;
  readonly theirs?: number;
  /** For each mode. */
  readonly ours: readonly number[];
}

/** Throws unless the command exits with 0. The shell's `time` counts the children too, which Node cannot. */
async function coreSeconds(...command: string[]): Promise<number> {
  const timed = 'TIMEFORMAT="%3U %3S"; time "$@" >&2';
  const { stderr } = await execa("bash", ["-c", timed, "bash", ...command], { env: { LC_ALL: "C" } });
  return total(stderr.split(/\s+/).slice(-2).map(Number));
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** viprchk reads no weak row. Completing them is not counted against it. */
async function viprchkSeconds(viprchk: string, file: string): Promise<number> {
  if (!readFileSync(file).includes("lin weak")) return coreSeconds(viprchk, file);
  const completed = path.join(path.dirname(file), "completed.vipr");
  await execa(process.execPath, [MAIN, "complete", file, "--all-rows", "-o", completed]);
  return coreSeconds(viprchk, completed);
}

const measure = (file: CorpusFile, viprchk: string | undefined): Promise<Measured> =>
  inScratch(async (folder) => {
    const unpacked = await unpack(file, folder);
    const ours: number[] = [];
    for (const flags of Object.values(MODES)) {
      ours.push(await coreSeconds(process.execPath, MAIN, "smt", unpacked, ...flags));
    }
    return { file, ours, theirs: viprchk ? await viprchkSeconds(viprchk, unpacked) : undefined };
  });

function printRatios(results: readonly Required<Measured>[]): void {
  const line = table("core-seconds, smt / viprchk", ...Object.keys(MODES));
  const byMode = (ratio: (mode: number) => number): string[] => Object.keys(MODES).map((_, k) => ratio(k).toFixed(1));
  const large = results.filter(({ file }) => file.bytes >= LARGE_BYTES);
  line(
    `totals, ${results.length} files`,
    ...byMode((k) => total(results.map(({ ours }) => ours[k])) / total(results.map(({ theirs }) => theirs))),
  );
  if (large.length === 0) return;
  line(
    `geometric mean, ${large.length} files over 1 MB`,
    ...byMode((k) => geometricMean(large.map(({ ours, theirs }) => ours[k] / theirs))),
  );
}

export async function run(names: string[]): Promise<void> {
  const viprchk = process.env.VIPRCHK;
  const files = names.length > 0 ? names.map(corpusFile) : validFiles().filter((file) => file.bytes <= MOST_BYTES);
  const line = table("file", "MB", "viprchk", ...Object.keys(MODES));
  const results: Required<Measured>[] = [];
  for (const file of files) {
    const { ours, theirs } = await measure(file, viprchk);
    line(file.name, (file.bytes / 1e6).toFixed(1), theirs?.toFixed(2) ?? "-", ...ours.map((own) => own.toFixed(2)));
    if (theirs !== undefined) results.push({ file, ours, theirs });
  }
  console.log();
  if (viprchk) printRatios(results);
  else console.log("Set VIPRCHK to the path of a release build of viprchk to compare with it.");
}
