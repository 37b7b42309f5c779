/** Rows over 0-1 variables, as clause learning sees them. A literal is `2·column` for "at its upper bound", plus 1 for the lower. */
import type { Program } from "../program.js";
import type { Fact } from "../proof/fact.js";

/** `Σ weights·literals ≥ need`, which is `sign` times the fact. The heaviest literal is first. */
export interface Weighted {
  readonly fact: Fact;
  readonly sign: bigint;
  readonly literals: readonly number[];
  readonly weights: readonly number[];
  /** The weight of the literals that are not false, less the need. */
  slack: number;
}

/** At least one literal holds. The first two are watched, and the first is the one that it implies. */
export interface Clause {
  readonly literals: number[];
  /** A row that implies it, or else the clauses that resolve to it, in order, and the variable that each removes. */
  readonly row?: Weighted;
  readonly resolved?: { readonly clauses: readonly Clause[]; readonly variables: readonly number[] };
  /** How many decision levels it spanned when it was learned. Few are better. */
  readonly levels: number;
  /** The conflict in which it last took part. */
  used: number;
  forgotten: boolean;
}

export const clauseOf = (literals: number[], from: Pick<Clause, "row" | "resolved">, levels = 0): Clause => ({
  literals,
  row: from.row,
  resolved: from.resolved,
  levels,
  used: 0,
  forgotten: false,
});

/** How many steps an integer variable can take, if it has both bounds. */
export const stepsOf = ({ integer, lower, upper }: Program, j: number): bigint | undefined =>
  integer[j] && lower[j] && upper[j] ? -upper[j].rhs.n - lower[j].rhs.n : undefined;

/** The rows whose variables all have at most two values, and whose sums doubles hold exactly. An equality gives two. */
export function weightedRows(program: Program): Weighted[] {
  return program.constraints.flatMap(({ fact, coefficients }) => {
    if (!fact.indices.every((j) => (stepsOf(program, j) ?? 2n) <= 1n)) return [];
    if (!(coefficients.reduce((sum, a) => sum + Math.abs(a), 0) < 2 ** 50)) return [];
    return (fact.equality ? [1n, -1n] : [1n]).map((sign) => {
      let slack = -sign * fact.rhs.n;
      const terms: [literal: number, weight: number][] = [];
      fact.indices.forEach((j, k) => {
        const a = sign * fact.values[k];
        slack += a > 0n ? -a * program.upper[j]!.rhs.n : a * program.lower[j]!.rhs.n;
        if (stepsOf(program, j) === 1n) terms.push([2 * j + (a > 0n ? 0 : 1), Math.abs(coefficients[k])]);
      });
      terms.sort((a, b) => b[1] - a[1]);
      return { fact, sign, literals: terms.map(([l]) => l), weights: terms.map(([, w]) => w), slack: Number(slack) };
    });
  });
}

/** Whether any one literal meets the row, and it needs one. Holds only before any literal is false. */
export function isClause({ weights, slack }: Weighted): boolean {
  const need = weights.reduce((sum, weight) => sum + weight, 0) - slack;
  return need > 0 && weights.every((weight) => weight >= need);
}
