/** Writes a model in the narrow part of the LP format that SCIP's exact reader takes as it is meant. */
import { format, ZERO, type Ratio } from "../../exact/ratio.js";
import { entriesOf } from "../../exact/terms.js";
import type { Problem } from "../types.js";

const TERMS_A_LINE = 8;
const SENSES = ["<=", "=", ">="];

/** The name under which a column is written, since the model's own could be misread. */
export const plainName = (column: number): string => `x${column}`;

function sum(entries: readonly (readonly [column: number, value: Ratio])[]): string {
  const term = ([column, value]: (typeof entries)[number], i: number): string =>
    `${i > 0 && i % TERMS_A_LINE === 0 ? "\n" : ""} ${value.n < 0n ? "" : "+"}${format(value)} ${plainName(column)}`;
  return (entries.length > 0 ? entries : [[0, ZERO] as const]).map(term).join("");
}

/**
 * The text, line by line: generated names, integers and fractions only, both bounds of every variable, and no constant.
 * The objective names every variable, which fixes their order. The model must have a variable.
 */
export function* lpLines({ variables, integer, bounds, direction, objective, rows }: Problem): Generator<string, void> {
  const costs = new Map(entriesOf(objective));
  yield direction === "min" ? "Minimize\n" : "Maximize\n";
  yield ` obj:${sum(variables.map((_, column) => [column, costs.get(column) ?? ZERO]))}\n`;
  yield "Subject To\n";
  for (const [i, { lhs, sign, rhs }] of rows.entries()) {
    yield ` r${i}:${sum(entriesOf(lhs))} ${SENSES[sign + 1]} ${format(rhs)}\n`;
  }
  yield "Bounds\n";
  for (const column of variables.keys()) {
    const { lower, upper } = bounds[column] ?? {};
    yield ` ${lower ? format(lower) : "-inf"} <= ${plainName(column)} <= ${upper ? format(upper) : "+inf"}\n`;
  }
  yield "General\n";
  for (const column of variables.keys()) if (integer[column]) yield ` ${plainName(column)}\n`;
  yield "End\n";
}
