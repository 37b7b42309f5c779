/** The shape of a polyhedron: the rows that are bounded on it, how wide it is across each, and the way to infinity. */
import { add, ceil, multiply, negate, ONE, subtract, ZERO, type Ratio } from "../../exact/ratio.js";
import type { Work } from "../../support/pace.js";
import { solveExactly, type Basis, type LinearProgram } from "../lp/exact-simplex.js";
import { activity, negated, whole, type Vector } from "../numbers.js";
import type { Inequality } from "../proof/fact.js";

export type Polyhedron = Omit<LinearProgram, "cost">;

export interface Shape {
  /** Each row or bound whose left side is bounded on both sides, with its range in thousandths, rounded up. */
  readonly bounded: readonly { readonly lhs: Vector; readonly width: bigint }[];
  /** A direction along which every other row and bound gains slack. */
  readonly ray: readonly Ratio[];
}

/** Each row gets a gain between 0 and 1 that its left side must reach along the ray, and their sum is maximised. */
function* recession(rows: readonly Inequality[], boxed: readonly boolean[]): Work<Ratio[]> {
  const size = boxed.length;
  const moving = rows.filter(({ indices }) => indices.some((j) => !boxed[j]));
  const ends = boxed.map((isBoxed) => (isBoxed ? ZERO : undefined));
  const result = yield* solveExactly({
    rows: moving.map(({ indices, values, equality }, i) => ({
      indices: [...indices, size + i],
      values: [...values, -1n],
      rhs: ZERO,
      equality,
    })),
    lower: [...ends, ...moving.map(() => ZERO)],
    upper: [...ends, ...moving.map(({ equality }) => (equality ? ZERO : ONE))],
    cost: { indices: moving.map((_, i) => size + i), values: moving.map(() => -1n) },
  });
  if (result.kind !== "optimal") throw new Error("the LP of a recession cone has no optimum");
  return result.point.slice(0, size);
}

/** Only rows that hold one of the `wanted` columns are measured.  */
export function* shapeOf(polyhedron: Polyhedron, wanted: ReadonlySet<number>): Work<Shape> {
  const { lower, upper } = polyhedron;
  const boxed = lower.map((low, j) => low !== undefined && upper[j] !== undefined);
  const bounds = lower.flatMap((low, j): Inequality[] => {
    const rhs = low ?? (upper[j] && negate(upper[j]));
    return rhs ? [{ indices: [j], values: [low ? 1n : -1n], rhs }] : [];
  });
  const rows = [...polyhedron.rows, ...bounds];
  const ray = yield* recession(rows, boxed);
  const bounded: Shape["bounded"][number][] = [];
  let basis: Basis | undefined;
  for (const row of rows) {
    if (!row.indices.some((j) => wanted.has(j)) || activity(row, ray).n !== 0n) continue;
    let most = row.rhs;
    if (bounds.includes(row) && boxed[row.indices[0]]) most = upper[row.indices[0]]!;
    else if (!row.equality) {
      const result = yield* solveExactly({ ...polyhedron, cost: negated(row) }, basis);
      if (result.kind === "optimal") [most, basis] = [activity(row, result.point), result.basis];
    }
    bounded.push({ lhs: row, width: ceil(add(multiply(subtract(most, row.rhs), whole(1000n)), ONE)) });
  }
  return { bounded, ray };
}
