/** A certificate's solutions as points of the model, which must be feasible for the model itself. */
import { ceil, compare, floor, format, isInteger, ratio, ZERO, type Ratio } from "../../../exact/ratio.js";
import { entriesOf, termsOf, valueAt, type Terms } from "../../../exact/terms.js";
import type { Interval, Problem } from "../../../problem/types.js";
import type { Work } from "../../../support/pace.js";
import { printable } from "../../../support/text.js";
import { Rows } from "../../store/rows.js";
import type { Certificate } from "../../types.js";
import { inColumns } from "./columns.js";
import { senseText } from "./nearest.js";
import type { Mismatch, Target } from "./target.js";

/** The value for a variable that the certificate lacks. */
function nearestToZero({ lower, upper }: Interval, integer: boolean): Ratio {
  if (lower && lower.n > 0n) return integer ? ratio(ceil(lower)) : lower;
  if (upper && upper.n < 0n) return integer ? ratio(floor(upper)) : upper;
  return ZERO;
}

function* infeasibility(problem: Problem, values: Terms): Work<string | undefined> {
  const point = new Map(entriesOf(values));
  for (const [column, value] of point) {
    if (!problem.integer[column] || isInteger(value)) continue;
    return `expected an integer value of ${printable(problem.variables[column])}, found ${format(value)}`;
  }
  for (const [index, { name, lhs, sign, rhs }] of problem.rows.entries()) {
    const value = valueAt(lhs, (column) => point.get(column));
    const excess = compare(value, rhs);
    if (excess !== 0 && excess !== sign) {
      const expected = `a left side ${senseText(sign)} ${format(rhs)}`;
      return `it breaks the model's ${printable(name)}: expected ${expected}, found ${format(value)}`;
    }
    yield index;
  }
  return undefined;
}

export function* modelSolutions(
  source: Certificate,
  model: Problem,
  target: Target,
  columns: readonly number[],
): Work<Rows | Mismatch> {
  const present = new Set(columns);
  const absent = termsOf(
    model.bounds.flatMap((bounds, j) =>
      present.has(j) ? [] : [[j, nearestToZero(bounds, model.integer[j])] as const],
    ),
  );
  const solutions = new Rows();
  for (const [k, { name, values }] of source.solutions.entries()) {
    const point = termsOf([...entriesOf(inColumns(values, columns)), ...entriesOf(absent)]);
    const { line } = source.packed.solutions.at(k);
    const cause = yield* infeasibility(target.problem, point);
    if (cause) {
      const message = `SOL: solution ${printable(name)} is not feasible for the model: ${cause}`;
      return { failsAt: "SOL", line: line || undefined, message };
    }
    const draft = target.withTerms(name, point);
    draft.line = line;
    solutions.add(draft);
  }
  return solutions;
}
