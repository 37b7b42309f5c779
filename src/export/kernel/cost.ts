/** Rough seconds for the kernel route on one core, from sizes alone. */
import type { Certificate } from "../../certificate/types.js";
import type { Row } from "../../problem/types.js";
import { problemSeconds } from "../problem.js";

const SECONDS = { start: 3, problemRow: 0.002, problemTerm: 0.0005, derivedRow: 0.001, multiplier: 0.0001 };

export const readingSeconds = (rows: readonly Row[]): number =>
  rows.reduce((sum, row) => sum + SECONDS.problemRow + SECONDS.problemTerm * row.lhs.indices.length, 0);

export function kernelSeconds(certificate: Certificate): number {
  const { problem, size } = certificate;
  let seconds = SECONDS.start + problemSeconds(problem) + 2 * readingSeconds(problem.rows);
  for (let k = problem.rows.length; k < size; k++) {
    const reason = certificate.reason(k);
    seconds +=
      SECONDS.derivedRow + ("multipliers" in reason ? SECONDS.multiplier * reason.multipliers.indices.length : 0);
  }
  return seconds;
}
