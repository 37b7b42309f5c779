/** Exact feasible points from floating-point ones, and the best point so far. */
import { fromFloat, toFloat } from "../../exact/floats.js";
import { compare, isInteger, type Ratio } from "../../exact/ratio.js";
import type { Work } from "../../support/pace.js";
import { solveEquations, type Equation } from "../lp/equations.js";
import { solveExactly } from "../lp/exact-simplex.js";
import { activity, Total, whole, type Vector } from "../numbers.js";
import { boundsOf, type Program } from "../program.js";
import type { Inequality } from "../proof/fact.js";

/** The best feasible point so far, in the problem's own columns. Searches that run side by side share it. */
export class Incumbent {
  point?: readonly Ratio[];
  /** Of the program's cost. */
  value?: Ratio;
  /** Whether it has been proved that there is no better point. */
  isFinal = false;

  constructor(private readonly cost: Vector) {}

  offer(point: readonly Ratio[]): void {
    const value = activity(this.cost, point);
    if (!this.value || compare(value, this.value) < 0) [this.point, this.value] = [point, value];
  }
}

const TIGHT = 1e-7;

function holds(row: Inequality | undefined, point: readonly Ratio[]): boolean {
  const order = row ? compare(activity(row, point), row.rhs) : 0;
  return order === 0 || (order > 0 && !row!.equality);
}

export const isFeasible = ({ integer, lower, upper, constraints }: Program, point: readonly Ratio[]): boolean =>
  point.every((value, j) => (!integer[j] || isInteger(value)) && holds(lower[j], point) && holds(upper[j], point)) &&
  constraints.every(({ fact }) => holds(fact, point));

/** The best point that has the integer variables of this one. */
export function* completed(program: Program, point: readonly Ratio[]): Work<Ratio[] | undefined> {
  const { integer, constraints, cost } = program;
  const bounds = boundsOf(program);
  const [lower, upper] = [bounds.lower, bounds.upper].map((all) => all.map((end, j) => (integer[j] ? point[j] : end)));
  const result = yield* solveExactly({ rows: constraints.map(({ fact }) => fact), lower, upper, cost });
  return result.kind !== "infeasible" && isFeasible(program, result.point) ? result.point : undefined;
}

/** Rounds the integer variables, and solves the rows that are nearly tight for the continuous ones. */
export function* exactPoint(program: Program, floats: Float64Array): Work<Ratio[] | undefined> {
  if (!floats.every(Number.isFinite)) return undefined;
  const { integer, constraints } = program;
  const { lower, upper } = boundsOf(program);
  const x = floats.map((value, j) => (integer[j] ? Math.round(value) : value));
  const known = Array.from(x, (value, j) =>
    integer[j]
      ? whole(BigInt(value))
      : [lower[j], upper[j]].find((end) => end && Math.abs(toFloat(end) - value) <= 1e-9 * (1 + Math.abs(value))),
  );
  let point = known.map((value, j) => value ?? fromFloat(x[j]));
  if (!known.every(Boolean)) {
    const equations: Equation[] = [];
    for (const { fact, columns, coefficients, rhs, equality } of constraints) {
      const terms = coefficients.map((a, k) => a * floats[columns[k]]);
      const size = coefficients.reduce((sum, a, k) => sum + Math.abs(terms[k]) + 1e-3 * Math.abs(a), 0);
      if (!equality && terms.reduce((sum, term) => sum + term, -rhs) > TIGHT * size) continue;
      const rest = new Total().add(1n, fact.rhs);
      fact.indices.forEach((j, k) => known[j] && rest.add(-fact.values[k], known[j]));
      const open = fact.indices.flatMap((j, k) => (known[j] ? [] : [[j, fact.values[k] * rest.d] as const]));
      if (open.length > 0) equations.push({ terms: new Map(open), rhs: rest.n });
    }
    point = yield* solveEquations(equations, point);
  }
  return isFeasible(program, point) ? point : undefined;
}
