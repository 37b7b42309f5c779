/** Which of the model's variables each of a certificate's is, and how the two objectives stand to each other. */
import { compare, divide, format, multiply, negate, ONE, ZERO, type Ratio } from "../../../exact/ratio.js";
import { entriesOf, termsOf, type Terms } from "../../../exact/terms.js";
import { hasScipPrefix, withoutScipPrefix } from "../../../problem/scip-names.js";
import type { Problem } from "../../../problem/types.js";
import { printable } from "../../../support/text.js";
import { nameToken } from "../../name-token.js";
import type { Mismatch } from "./target.js";

export const inColumns = (terms: Terms, columns: readonly number[]): Terms =>
  termsOf(entriesOf(terms).map(([column, value]) => [columns[column], value]));

/** The model's column for each name, as far as the first name that it lacks. Repeated names pair up in order. */
function columnsNamed(names: readonly string[], model: Problem): number[] {
  const free = new Map<string, number[]>();
  for (let column = model.variables.length - 1; column >= 0; column--) {
    const name = nameToken(model.variables[column]);
    if (!free.get(name)?.push(column)) free.set(name, [column]);
  }
  const columns: number[] = [];
  for (const name of names) {
    const column = free.get(nameToken(name))?.pop();
    if (column === undefined) break;
    columns.push(column);
  }
  return columns;
}

function variableMismatch(problem: Problem, model: Problem, columns: readonly number[]): Mismatch | undefined {
  const stricter = columns.findIndex((column, j) => problem.integer[j] && !model.integer[column]);
  const j = stricter >= 0 ? stricter : columns.length;
  if (j === problem.variables.length) return undefined;
  const cause = stricter >= 0 ? "is an integer here, and continuous in the model" : "is not in the model";
  return { failsAt: problem.variables[j], message: `the variable ${printable(problem.variables[j])} ${cause}` };
}

/**
 * Each way to give every column a column of the model: by its name, and by its name less SCIP's prefix. Both can
 * work for a model that has `x` and `t_x`. A column may be continuous where the model's is an integer.
 */
export function matchColumns(problem: Problem, model: Problem): number[][] | Mismatch {
  const { variables } = problem;
  const spellings = hasScipPrefix(variables) ? [variables.map(withoutScipPrefix), variables] : [variables];
  const attempts = spellings.map((names) => columnsNamed(names, model)).sort((a, b) => b.length - a.length);
  const mismatches = attempts.map((columns) => variableMismatch(problem, model, columns));
  const matches = attempts.filter((_, k) => !mismatches[k]);
  return matches.length === 0 && mismatches[0] ? mismatches[0] : matches;
}

/** The number that the model's objective is multiplied by in the problem. It is negative if their directions differ. */
export function objectiveFactor(problem: Problem, model: Problem, columns: readonly number[]): Ratio | Mismatch {
  const mismatch = (cause: string): Mismatch => ({
    failsAt: "OBJ",
    message: `OBJ: the objective is not the model's: ${cause}`,
  });
  const found = new Map(entriesOf(inColumns(problem.objective, columns)));
  const wanted = new Map(entriesOf(model.objective));
  const sameDirection = problem.direction === model.direction;
  const first = found.get(model.objective.indices[0]);
  const factor = first ? divide(first, model.objective.values[0]) : sameDirection ? ONE : negate(ONE);
  for (const column of [...wanted.keys(), ...found.keys()]) {
    const [expected, value] = [multiply(wanted.get(column) ?? ZERO, factor), found.get(column) ?? ZERO];
    if (compare(expected, value) === 0) continue;
    const name = printable(model.variables[column]);
    return mismatch(`the coefficient of ${name} differs: expected ${format(expected)}, found ${format(value)}`);
  }
  if (factor.n > 0n === sameDirection) return factor;
  return mismatch(
    `it ${model.direction === "max" ? "minimises what the model maximises" : "maximises what the model minimises"}`,
  );
}
