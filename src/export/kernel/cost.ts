/** Seconds for the kernel route on one core, from sizes alone: what `info` prints, and what sizes the modules. */
import type { Certificate } from "../../certificate/types.js";
import type { Row } from "../../problem/types.js";
import { problemSeconds } from "../problem.js";
import { MICROSECONDS } from "./block-cost.js";

/** To start Lean and import the checker. */
export const START_SECONDS = 0.4;

export const readingSeconds = (rows: readonly Row[]): number =>
  rows.reduce((sum, row) => sum + MICROSECONDS.readRow + MICROSECONDS.readTerm * row.lhs.indices.length, 0) / 1e6;

/** For the derived rows, from their counts alone. Multipliers of `x ≥ 0` cost nothing. */
export function derivationSeconds({ packed: { rows, given }, problem }: Certificate): number {
  const free = problem.rows.map(({ lhs, rhs, sign }) => lhs.indices.length === 1 && rhs.n === 0n && sign > 0);
  const width = 1 + problem.variables.length / 2_000;
  let total = 0;
  for (let index = given; index < rows.size; index++) {
    const { words, lhsStart, lhsEnd, reasonEnd, kind } = rows.at(index);
    if (kind === "asm" || (reasonEnd - lhsEnd === 2 && words[lhsEnd] === index - 1)) continue;
    total += (MICROSECONDS.fact + MICROSECONDS.combination + MICROSECONDS.packedRow) * width;
    total += (MICROSECONDS.packedTerm * (lhsEnd - lhsStart)) / 2;
    for (let i = lhsEnd; i < reasonEnd; i += 2) if (!free[words[i]]) total += MICROSECONDS.citation * width;
  }
  return (1.5 * total) / 1e6;
}

export function kernelSeconds(certificate: Certificate): number {
  const { problem } = certificate;
  return 4 * START_SECONDS + problemSeconds(problem) + readingSeconds(problem.rows) + derivationSeconds(certificate);
}

/** To elaborate the rows as the base holds them. */
export const dataSeconds = (rows: readonly Row[]): number => readingSeconds(rows) / 20;
