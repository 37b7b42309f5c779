/** What a derivation starts from and must reach: the front end's side of `Vipr.Kernel.Setup`. All of it is a hint. */
import { add, compare, multiply, ONE, ratio, ZERO, type Ratio } from "../../exact/ratio.js";
import type { Certificate, Solution } from "../../certificate/types.js";
import type { Terms } from "../../exact/terms.js";
import type { Problem, Row } from "../../problem/types.js";

export interface Setup {
  readonly integer: readonly number[];
  /** Multipliers of `x ≥ 0` are left out for these columns, since the kernel finds them itself. */
  readonly nonnegative: ReadonlySet<number>;
  /** Best first. */
  readonly solutions: readonly Solution[];
  readonly cutoff?: Ratio;
  /** The rows that `sol` rows rest on, the strongest last. */
  readonly cutoffRows: readonly Row[];
  /** One row, or none where the bound is infinite. */
  readonly goalRows: readonly Row[];
  readonly primalRows: readonly Row[];
}

function valueAt(objective: ReadonlyMap<number, Ratio>, { indices, values }: Terms): Ratio {
  return indices.reduce((sum, column, k) => add(sum, multiply(objective.get(column) ?? ZERO, values[k])), ZERO);
}

export const isWhole = (lhs: Terms): boolean => lhs.values.every((value) => value.d === 1n);

const nonnegativeColumns = (problem: Problem): number[] =>
  problem.rows
    .filter(({ sign, lhs, rhs }) => sign >= 0 && lhs.indices.length === 1 && lhs.values[0].n > 0n && rhs.n >= 0n)
    .map((row) => row.lhs.indices[0]);

/** Without the precheck nothing is left out, so that no fault is mended on its way to the kernel. */
export function setupOf({ problem, claim, solutions, strict }: Certificate, prechecked: boolean): Setup {
  const { objective, integer, direction } = problem;
  const worse = direction === "min" ? 1 : -1;
  const noWorse = (rhs: Ratio): Row => ({ name: "", sign: worse > 0 ? -1 : 1, lhs: objective, rhs });
  const coefficients = new Map(objective.indices.map((column, k) => [column, objective.values[k]]));
  const ranked = solutions
    .map((solution) => ({ solution, value: valueAt(coefficients, solution.values) }))
    .sort((a, b) => worse * compare(a.value, b.value));
  const common = {
    integer: integer.flatMap((is, column) => (is ? [column] : [])),
    nonnegative: new Set(prechecked ? nonnegativeColumns(problem) : []),
    solutions: ranked.slice(0, prechecked ? 1 : undefined).map((entry) => entry.solution),
  };
  if (claim.kind === "infeasible") {
    return {
      ...common,
      cutoffRows: [],
      primalRows: [],
      goalRows: [{ name: "", sign: 1, lhs: { indices: [], values: [] }, rhs: ONE }],
    };
  }
  const cutoff = ranked.at(0)?.value;
  const integral =
    !strict && cutoff?.d === 1n && isWhole(objective) && objective.indices.every((column) => integer[column]);
  const [dual, primal] = worse > 0 ? [claim.lower, claim.upper] : [claim.upper, claim.lower];
  return {
    ...common,
    cutoff,
    cutoffRows: cutoff ? [cutoff, ...(integral ? [ratio(cutoff.n - BigInt(worse))] : [])].map(noWorse) : [],
    goalRows: dual ? [{ name: "", sign: worse, lhs: objective, rhs: dual }] : [],
    primalRows: primal ? [noWorse(primal)] : [],
  };
}
