/**
 * How `check` grows on large files of awkward shapes, each at two sizes ten times apart, and how quickly it refuses
 * what is over a limit. The arguments choose among the shapes and `refusals`.
 */
import { closeSync, openSync, statSync, writeSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { SHAPES } from "../test/support/large.js";
import { measureCheck, megabytes, memoryAllowed } from "./check-run.js";
import { inScratch, table } from "./support.js";

type Shape = keyof typeof SHAPES;

const SIZES: Record<Shape, number> = {
  chain: 1e6,
  multipliers: 1e6,
  nested: 1e5,
  interleaved: 1e5,
  objective: 1e6,
  solverLike: 2e6,
};
const BUFFERED = 1 << 20;
const SMALL_HEAP = ["--max-old-space-size=64"];

function write(file: string, parts: Iterable<string | Buffer>): number {
  const descriptor = openSync(file, "w");
  let text = "";
  for (const part of parts) {
    if (typeof part !== "string") writeSync(descriptor, part);
    else if ((text += part).length > BUFFERED) {
      writeSync(descriptor, text);
      text = "";
    }
  }
  writeSync(descriptor, text);
  closeSync(descriptor);
  return statSync(file).size;
}

async function growth(file: string, shapes: Shape[]): Promise<void> {
  const line = table("shape", "n", "MB", "s", "CPU s", "peak MB", "allowed MB");
  for (const shape of shapes) {
    for (const n of [SIZES[shape] / 10, SIZES[shape]]) {
      const bytes = write(file, SHAPES[shape](n));
      const { report, seconds, cpuSeconds, peakBytes } = await measureCheck(file);
      if (report.verdict !== "valid") throw new Error(report.message);
      const memory = [peakBytes, memoryAllowed(bytes)].map(megabytes);
      line(shape, n, megabytes(bytes), seconds.toFixed(2), cpuSeconds.toFixed(2), ...memory);
    }
  }
}

async function refusals(file: string): Promise<void> {
  const start = "VER 1.0 VAR 1 x INT 0 OBJ min 1 0 ";
  const blanks = 2 ** 26;
  const inputs: Record<string, (string | Buffer)[]> = {
    "a number of 500,000 digits": [start, "7".repeat(500_000), " CON"],
    "1e999999999": [start, "1e999999999 CON"],
    "a token of 100 MB": ["VER 1.0 VAR 1 ", "x".repeat(1e8)],
    "a count of 10^15": ["VER 1.0 VAR 1000000000000000 x"],
    "gzip that unpacks to 16 GiB": [
      gzipSync(start),
      ...Array<Buffer>(2 ** 34 / blanks).fill(gzipSync(Buffer.alloc(blanks, " "))),
    ],
  };
  const line = table("input, with a heap of 64 MB", "verdict", "s", "CPU s", "peak MB");
  for (const [name, parts] of Object.entries(inputs)) {
    write(file, parts);
    const { report, seconds, cpuSeconds, peakBytes } = await measureCheck(file, SMALL_HEAP);
    line(name, report.verdict, seconds.toFixed(2), cpuSeconds.toFixed(2), megabytes(peakBytes));
  }
}

export async function run(names: string[]): Promise<void> {
  const wanted = (name: string): boolean => names.length === 0 || names.includes(name);
  await inScratch(async (folder) => {
    const file = path.join(folder, "input.vipr");
    const shapes = (Object.keys(SIZES) as Shape[]).filter(wanted);
    if (shapes.length > 0) await growth(file, shapes);
    console.log();
    if (wanted("refusals")) await refusals(file);
  });
}
