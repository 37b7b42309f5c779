/**
 * Time a row and peak memory with `--all-rows`, on a certificate and on its first tenth.
 *
 *   npm run bench -- growth [--jobs N] [--rows N | FILE]
 *
 * With no file, exact SCIP writes a certificate of about that many rows: by default a million.
 */
import { createReadStream, createWriteStream } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { parseArgs } from "node:util";
import { createGunzip } from "node:zlib";
import { packagePath } from "../src/support/paths.js";
import { longCertificate } from "./prove-models.js";
import { megabytes, warmProver } from "./prove-run.js";
import { inScratch, table } from "./support.js";

/**
 * Writes the first tenth of a certificate that has a row a line, as solvers write it, and gives both numbers of rows.
 * So few rows prove nothing, and the claim is given up.
 */
async function writeFirstTenth(whole: string, target: string): Promise<[tenth: number, whole: number]> {
  const file = createReadStream(whole);
  const input = whole.endsWith(".gz") ? file.pipe(createGunzip()) : file;
  let [rows, left] = [0, Infinity];
  async function* lines(): AsyncGenerator<string> {
    for await (const line of createInterface({ input })) {
      if (left-- === 0) return;
      const count = left === Infinity ? /^DER (\d+)\s*$/.exec(line) : null;
      if (count) left = Math.round((rows = Number(count[1])) / 10);
      yield `${count ? `DER ${left}` : left === Infinity ? line.replace(/^RTP .*/, "RTP range -inf inf") : line}\n`;
    }
  }
  await pipeline(lines, createWriteStream(target)).finally(() => file.destroy());
  if (rows < 10) throw new Error(`${whole} has no line "DER n" with n at least 10`);
  return [Math.round(rows / 10), rows];
}

export async function run(args: string[]): Promise<void> {
  const options = { jobs: { type: "string" }, rows: { type: "string", default: "1000000" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  await inScratch(async (scratch) => {
    const whole = positionals.at(0) ?? (await longCertificate(Number(values.rows), scratch));
    const tenth = path.join(scratch, "tenth.vipr");
    const counts = await writeFirstTenth(whole, tenth);
    const jobs = values.jobs ? ["--jobs", values.jobs] : [];
    const prover = await warmProver(packagePath(), path.join(scratch, "project"), jobs);
    const head = ["rows", "net s", "µs a row", "CPU µs a row", "peak MB: any process", "vipr2lean", "Lean"];
    const line = table(path.basename(whole), ...head);
    const figures: number[][] = [];
    for (const [k, file] of [tenth, whole].entries()) {
      const { wall, cpu, failure, peakBytes } = await prover.prove(file, {
        flags: ["--all-rows"],
        watchesMemory: true,
      });
      if (failure) throw new Error(`${file} was not proved: ${failure}`);
      const peaks = [Math.max(peakBytes.own, peakBytes.lean), peakBytes.own, peakBytes.lean].map(megabytes);
      figures.push([counts[k], wall, (1e6 * wall) / counts[k], (1e6 * cpu) / counts[k], ...peaks]);
      line(k === 0 ? "first tenth" : "whole", ...figures[k].map(Math.round));
    }
    line("ratio", ...figures[1].map((value, k) => (value / figures[0][k]).toFixed(2)));
  });
}
