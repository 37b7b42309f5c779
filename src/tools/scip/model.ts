/** A model on its way to SCIP, and the two forms that SCIP's exact reader misreads without a word. */
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { limitsFrom } from "../../support/limits.js";
import type { ReadOptions } from "../../certificate/read/read.js";
import { readSource } from "../../support/source.js";
import type { Control } from "../../support/control.js";
import { malformed } from "../../support/report.js";
import { printable } from "../../support/text.js";

const MODEL = /\.(lp|mps)(\.gz)?$/i;
const COMMENT = { lp: /\\.*/g, mps: /^\*.*/gm };

/** SCIP multiplies by a floating-point power of ten, so `1e-3` is not 1/1000. */
const NEGATIVE_EXPONENT = /(?<=^|[\s+\-<=>:])(?=[0.]*[1-9])[\d.]+e-0*[1-9]\d*/i;
/** SCIP reads `x + 3 <= 7` as `x <= 7`. */
const CONSTANT_ON_THE_LEFT = /[+-]\s*[\d.][\d./]*(?:e[+-]?\d+)?\s*[<=>]/i;
const BOUNDS_SECTION = /\sbounds?\s(?!\s*:)/i;

export const isModel = (file: string): boolean => MODEL.test(file);

function refuseConstants(file: string, text: string): void {
  const match = CONSTANT_ON_THE_LEFT.exec(text.split(BOUNDS_SECTION, 1)[0]);
  if (!match) return;
  const line = text.slice(0, match.index).split("\n").length;
  const message = "a constraint has a constant on its left side, which SCIP would drop. Move it to the right side.";
  throw malformed(`${printable(file)}:${line}: ${message}`, { line });
}

/**
 * Copies the model into `folder` under a plain name, since SCIP splits its commands at spaces and quotes, and as plain
 * UTF-8, since SCIP skips a section whose heading follows a byte-order mark.
 */
export async function stageModel(
  file: string,
  folder: string,
  options: ReadOptions & Control,
): Promise<{ name: string; warnings: string[] }> {
  const format = MODEL.exec(file)?.[1].toLowerCase() === "mps" ? "mps" : "lp";
  const bytes = await buffer(readSource(file, { ...limitsFrom(options), signal: options.signal }));
  const text = bytes.toString("latin1").replace(COMMENT[format], "");
  if (format === "lp") refuseConstants(file, text);
  const name = `model.${format}`;
  await writeFile(path.join(folder, name), bytes);

  const inexact = NEGATIVE_EXPONENT.exec(text)?.[0];
  const warning =
    `SCIP rounds a number with a negative exponent, such as the model's ${inexact}, and the theorem is about the ` +
    "rounded numbers. Write them as decimals or fractions, which it reads exactly.";
  return { name, warnings: inexact ? [warning] : [] };
}
