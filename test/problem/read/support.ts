import { format } from "../../../src/exact/ratio.js";
import { entriesOf } from "../../../src/exact/terms.js";
import type { Format } from "../../../src/problem/read/format.js";
import { parseModel } from "../../../src/problem/read/read.js";
import type { Problem } from "../../../src/problem/types.js";
import { Stop } from "../../../src/support/report.js";

/** A whole problem on one line. A variable is listed only if it is an integer or has other bounds than 0 and infinity. */
export function shown({ variables, integer, bounds, direction, objective, constant, rows }: Problem) {
  const sum = (terms: Problem["objective"]) =>
    entriesOf(terms)
      .map(([column, value]) => (format(value) === "1" ? "" : `${format(value)} `) + variables[column])
      .join(" + ") || "0";
  const declared = variables.flatMap((name, column) => {
    const { lower, upper } = bounds[column];
    const range = `${lower ? format(lower) : ""}..${upper ? format(upper) : ""}`;
    return range === "0.." && !integer[column] ? [] : [`${integer[column] ? "int " : ""}${name} ${range}`];
  });
  return [
    `${direction} ${sum(objective)}${constant.n === 0n ? "" : ` + ${format(constant)}`}`,
    ...rows.map(({ name, lhs, sign, rhs }) => `${name}: ${sum(lhs)} ${["<=", "=", ">="][sign + 1]} ${format(rhs)}`),
    ...declared,
  ].join("; ");
}

export function read(text: string, format: Format) {
  const { problem, warnings } = parseModel(text, format);
  return { model: shown(problem), warnings };
}

/** The report of a text that is malformed, with `place` as `line:column`. */
export function refusal(text: string, format: Format) {
  try {
    return { accepted: read(text, format).model };
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    return { ...error.report, place: `${error.report.line}:${error.report.column}` };
  }
}
