/** A tiny exact solver that writes certificates. It solves each relaxation by Fourier–Motzkin elimination. */
import type Fraction from "fraction.js";
import { dot, feasiblePoints, lhsOf, q } from "./model.js";
import type { DerivedRow, Model, ModelProblem, ModelRow } from "./model.js";

export interface Style {
  /** Start from a `sol` row: as the paper has it, or with the integral cutoff where that is allowed. */
  cutoff: "none" | "plain" | "integral";
  /** Leave out the multipliers of the problem's bounds. */
  weak: boolean;
  claim: "exact" | "loose" | "dual" | "primal";
  /** Put the ≥ branch first in `uns`. */
  reversed: boolean;
  /** Add a row after the proving row. */
  trailing: boolean;
}

/** `values` holds the coefficients, then the weight of the objective, the right side, and each row's multiplier. */
type Implied = Fraction[];

function eliminate(rows: Implied[], column: number, columns: number) {
  const combined = rows
    .filter((above) => above[column].gt(0))
    .flatMap((above) =>
      rows
        .filter((below) => below[column].lt(0))
        .map((below) => above.map((value, i) => value.div(above[column]).sub(below[i].div(below[column])))),
    );
  const tightest = new Map<string, Implied>();
  for (const row of [...rows.filter((row) => row[column].equals(0)), ...combined]) {
    const scale = (row.slice(0, columns + 1).findLast((value) => !value.equals(0)) ?? q(1)).abs();
    const scaled = row.map((value) => value.div(scale));
    const key = scaled.slice(0, columns + 1).map((value) => value.toFraction());
    if (!tightest.get(`${key}`)?.[columns + 1].gte(scaled[columns + 1])) tightest.set(`${key}`, scaled);
  }
  return [...tightest.values()];
}

/** A combination of the rows that is absurd, or else the one that best bounds `sign` times the objective from below. */
function relax(problem: ModelProblem, rows: ModelRow[], sign: number) {
  const columns = problem.integer.length;
  let implied: Implied[] = rows.flatMap((row, i) =>
    (row.sign === 0 ? [1, -1] : [row.sign]).map((side) =>
      [...lhsOf(problem, row), q(0), row.rhs, ...rows.map((_, k) => q(k === i ? 1 : 0))].map((a) => a.mul(side)),
    ),
  );
  implied.push([...problem.objective.map((c) => c.mul(-sign)), q(1), q(0), ...rows.map(() => q(0))]);
  for (let column = 0; column < columns; column++) implied = eliminate(implied, column, columns);
  const absurd = implied.find((row) => row[columns].equals(0) && row[columns + 1].gt(0));
  const best = absurd ?? implied.find((row) => row[columns].gt(0))!;
  return { absurd: absurd !== undefined, bound: best[columns + 1], multipliers: best.slice(columns + 2) };
}

/** The problem's first rows are a lower and an upper bound for each variable in turn. */
export function solve(problem: ModelProblem, style: Style): Model {
  const { integer, objective } = problem;
  const sign = problem.direction === "min" ? 1 : -1;
  const points = feasiblePoints(problem);
  const optimum = points.length > 0 ? dot(objective, points[0]) : undefined;
  const integral = objective.every((c, j) => c.equals(0) || (integer[j] && c.d === 1n));
  const derived: DerivedRow[] = [];
  const rowAt = (index: number) => problem.rows[index] ?? derived[index - problem.rows.length];
  const derive = (row: Omit<DerivedRow, "name" | "cited" | "multipliers"> & Partial<DerivedRow>) =>
    problem.rows.length + derived.push({ name: `d${derived.length}`, cited: [], multipliers: [], ...row }) - 1;
  const unit = (column: number) => integer.map((_, j) => q(j === column ? 1 : 0));

  function leaf(active: number[]) {
    const { absurd, bound, multipliers } = relax(problem, active.map(rowAt), sign);
    if (!absurd && !(optimum && (integral ? bound.ceil() : bound).gte(optimum.mul(sign)))) return undefined;
    const rounds = !absurd && bound.lt(optimum!.mul(sign));
    const weak = style.weak && !rounds;
    const used = active.flatMap((index, i) =>
      multipliers[i].equals(0) || (weak && index < 2 * integer.length) ? [] : i,
    );
    return derive({
      ...{ sign, rhs: (rounds ? bound.ceil() : bound).mul(sign), lhs: absurd ? unit(-1) : "OBJ" },
      kind: rounds ? "rnd" : weak ? "lin weak { 0 }" : "lin",
      cited: used.map((i) => active[i]),
      multipliers: used.map((i) => multipliers[i].mul(sign)),
    });
  }

  function node(active: number[], box: number[][]): number {
    const closed = leaf(active);
    if (closed !== undefined) return closed;
    const column = box.findIndex(([low, high], j) => integer[j] && low < high);
    const [low, high] = box[column];
    const middle = Math.floor((low + high) / 2);
    const sides = [-1, 1].map((side) => {
      const assumption = derive({ kind: "asm", sign: side, rhs: q(side < 0 ? middle : middle + 1), lhs: unit(column) });
      return [
        node([...active, assumption], box.with(column, side < 0 ? [low, middle] : [middle + 1, high])),
        assumption,
      ];
    });
    const bounds = sides.map(([index]) => rowAt(index)).filter((row) => row.lhs === "OBJ");
    const weakest = bounds.sort((a, b) => sign * a.rhs.compare(b.rhs))[0];
    const row = weakest ? { sign, rhs: weakest.rhs, lhs: weakest.lhs } : { sign: 1, rhs: q(1), lhs: unit(-1) };
    return derive({ ...row, kind: "uns", cited: (style.reversed ? sides.reverse() : sides).flat() });
  }

  const active = problem.rows.map((_, index) => index);
  if (optimum && style.cutoff !== "none") {
    const rhs = style.cutoff === "integral" && integral ? optimum.sub(sign) : optimum;
    active.push(derive({ kind: "sol", sign: -sign, rhs, lhs: "OBJ" }));
  }
  node(
    active,
    integer.map((_, j) => [2 * j, 2 * j + 1].map((index) => problem.rows[index].rhs.valueOf())),
  );
  if (style.trailing) derive({ ...problem.rows[0], name: "after", kind: "lin", cited: [0], multipliers: [q(1)] });

  if (!optimum) return { ...problem, claim: "infeas", solutions: [], derived };
  const slack = q(style.claim === "loose" ? sign : 0, 2);
  const dual = style.claim === "primal" ? undefined : optimum.sub(slack);
  const primal = style.claim === "dual" ? undefined : optimum.add(slack);
  const claim = sign > 0 ? { lower: dual, upper: primal } : { lower: primal, upper: dual };
  return { ...problem, claim, solutions: points.slice(0, 2).reverse(), derived };
}
