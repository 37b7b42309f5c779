/**
 * `check` on unpacked files, beside another built version if one is given, and beside viprchk if VIPRCHK has its path.
 *
 *   npm run bench -- check [--against DIR] [--no-corpus] [FILE or NAME…]
 *
 * With no corpus it has a solver write certificates for models of its own.
 */
import { rmSync, statSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { execa } from "execa";
import { measureCheck, megabytes, memoryAllowed, type Measured } from "./check-run.js";
import { madeCertificates } from "./prove-models.js";
import { geometricMean, hasCorpus, inScratch, MAIN, namedFile, table, unpack } from "./support.js";

const FILES = ["bell3a.plain", "rgn.plain", "egout.plain", "air03.plain"];
const RUNS = 7;

interface Rival {
  readonly name: string;
  readonly time: (file: string) => Promise<{ readonly seconds: number; readonly cpuSeconds?: number }>;
}

type Timing = Awaited<ReturnType<Rival["time"]>>;

async function validRun(file: string, main: string): Promise<Measured> {
  const measured = await measureCheck(file, [], main);
  if (measured.report.verdict !== "valid") throw new Error(`${main} on ${file}: ${measured.report.message}`);
  return measured;
}

function rivalsOf(against: string | undefined, viprchk: string | undefined): Rival[] {
  const rivals: Rival[] = [];
  if (against)
    rivals.push({ name: against, time: (file) => validRun(file, path.resolve(against, "dist/cli/main.js")) });
  if (viprchk) {
    rivals.push({
      name: "viprchk",
      time: async (file) => ({ seconds: (await execa(viprchk, [file])).durationMs / 1000 }),
    });
  }
  return rivals;
}

const fastest = <T extends Timing>(runs: readonly T[]): T => runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));

/** They take turns, and each keeps its fastest run. */
async function race(file: string, rivals: readonly Rival[]): Promise<{ ours: Measured; theirs: Timing[] }> {
  const [ours, theirs]: [Measured[], Timing[][]] = [[], rivals.map(() => [])];
  for (let run = 0; run < RUNS; run++) {
    ours.push(await validRun(file, MAIN));
    for (const [k, rival] of rivals.entries()) theirs[k].push(await rival.time(file));
  }
  return { ours: fastest(ours), theirs: theirs.map(fastest) };
}

const cells = ({ seconds, cpuSeconds }: Timing): string[] => [seconds.toFixed(2), cpuSeconds?.toFixed(2) ?? "-"];

export async function run(args: string[]): Promise<void> {
  const options = { against: { type: "string" }, "no-corpus": { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const rivals = rivalsOf(values.against, process.env.VIPRCHK);
  const ratios: number[][] = [];
  await inScratch(async (folder) => {
    const names = positionals.length === 0 && !values["no-corpus"] && hasCorpus() ? FILES : positionals;
    const files = names.length > 0 ? names.map(namedFile) : await madeCertificates(folder);
    const more = rivals.flatMap(({ name }) => [`${name} s`, "CPU s", "ratio"]);
    const line = table("file", "MB", "check s", "CPU s", ...more, "peak MB", "allowed MB");
    for (const file of files) {
      const unpacked = file.path.endsWith(".gz") ? await unpack(file, folder) : file.path;
      const bytes = statSync(unpacked).size;
      const { ours, theirs } = await race(unpacked, rivals);
      if (unpacked !== file.path) rmSync(unpacked);
      const ratio = theirs.map(({ seconds }) => ours.seconds / seconds);
      ratios.push(ratio);
      const against = theirs.flatMap((timing, k) => [...cells(timing), ratio[k].toFixed(2)]);
      const memory = [ours.peakBytes, memoryAllowed(bytes)].map(megabytes);
      line(file.name, megabytes(bytes), ...cells(ours), ...against, ...memory);
    }
  });
  for (const [k, { name }] of rivals.entries()) {
    console.log(
      `\nGeometric mean of wall time, check / ${name}: ${geometricMean(ratios.map((ratio) => ratio[k])).toFixed(2)}`,
    );
  }
  if (!process.env.VIPRCHK) console.log("\nSet VIPRCHK to the path of a release build of viprchk to compare with it.");
}
