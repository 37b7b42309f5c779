/** Whether two problems are one, but for SCIP's `t_`, the order of columns and rows, and the scale of a row. */
import { printable } from "../../support/text.js";
import { divide, format, negate, ONE, signOf, type Ratio } from "../../exact/ratio.js";
import type { Terms } from "../../exact/terms.js";
import { withoutScipPrefix } from "../../problem/scip-names.js";
import type { Problem, Row } from "../../problem/types.js";

/** `negated`: the problem minimises what the model maximises. `difference`: the first one found, in words. */
export type Relation = { readonly negated: boolean } | { readonly difference: string };

/** For each of the problem's columns, the model's column of that name. Repeated names pair up in order. */
function matchColumns(problem: Problem, model: Problem): (number | undefined)[] {
  const free = new Map<string, number[]>();
  for (let column = model.variables.length - 1; column >= 0; column--) {
    const name = model.variables[column];
    if (!free.get(name)?.push(column)) free.set(name, [column]);
  }
  return problem.variables.map((name) => free.get(withoutScipPrefix(name))?.pop() ?? free.get(name)?.pop());
}

const inColumns = ({ indices, values }: Terms, columns?: readonly number[]): [number, Ratio][] =>
  indices.map((column, i): [number, Ratio] => [columns?.[column] ?? column, values[i]]).sort(([a], [b]) => a - b);

const keyOf = (terms: [number, Ratio][], scale: Ratio): string =>
  terms.map(([column, value]) => `${column}:${format(divide(value, scale))}`).join();

/** Each row's name by a key that equivalent rows share. An equation counts as its two sides, and `0 ≤ 1` as nothing. */
function inequalities(rows: readonly Row[], columns?: readonly number[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const { name, sign, lhs, rhs } of rows) {
    const terms = inColumns(lhs, columns);
    const scale = terms[0]?.[1] ?? ONE;
    for (const side of sign === 0 ? [1, -1] : [sign]) {
      if (terms.length === 0 && side * signOf(rhs.n) <= 0) continue;
      names.set(`${keyOf(terms, scale)} ${side * signOf(scale.n)} ${format(divide(rhs, scale))}`, name);
    }
  }
  return names;
}

const firstAbsent = (rows: Map<string, string>, others: Map<string, string>): string | undefined =>
  [...rows].find(([key]) => !others.has(key))?.[1];

/** The model's `min` is not believed, since SCIP writes it for a model that maximises too. */
export function relate(problem: Problem, model: Problem): Relation {
  const [count, modelCount] = [problem.variables.length, model.variables.length];
  if (count !== modelCount) return { difference: `it has ${count} variables, and the model ${modelCount}` };
  const matched = matchColumns(problem, model);
  const stranger = matched.findIndex((other, j) => other === undefined || model.integer[other] !== problem.integer[j]);
  if (stranger >= 0) {
    const kind = problem.integer[stranger] ? "integer" : "continuous";
    return { difference: `the model has no ${kind} variable for ${printable(problem.variables[stranger])}` };
  }

  const columns = matched as number[];
  const [rows, modelRows] = [inequalities(problem.rows, columns), inequalities(model.rows)];
  const added = firstAbsent(rows, modelRows);
  if (added !== undefined) return { difference: `its row ${printable(added)} is not in the model` };
  const dropped = firstAbsent(modelRows, rows);
  if (dropped !== undefined) return { difference: `it lacks the model's row ${printable(dropped)}` };

  const objective = keyOf(inColumns(problem.objective, columns), ONE);
  const isScaledBy = (scale: Ratio): boolean => objective === keyOf(inColumns(model.objective), scale);
  const reversed = model.direction === "max" && problem.direction === "min" && objective !== "";
  if (isScaledBy(ONE) && !reversed) return { negated: false };
  if (isScaledBy(negate(ONE)) && problem.direction === "min") return { negated: true };
  return { difference: "its objective is scaled or changed" };
}
