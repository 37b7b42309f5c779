/** A combination of rows in doubles, with multipliers of either sign: with the rows' slacks it is an equation. */
import type { Box } from "../lp/relaxation.js";
import type { Constraint } from "../program.js";

/** The LP's solution that cuts are to cut off. */
export interface Vertex extends Box {
  readonly x: Float64Array;
  readonly integer: readonly boolean[];
  slack(row: Constraint): number;
}

export class Aggregate {
  readonly multipliers = new Map<Constraint, number>();
  readonly lhs = new Map<number, number>();
  rhs = 0;

  add(row: Constraint, times: number): this {
    const { columns, coefficients } = row;
    this.multipliers.set(row, (this.multipliers.get(row) ?? 0) + times);
    for (let k = 0; k < columns.length; k++) {
      const term = times * coefficients[k];
      const sum = (this.lhs.get(columns[k]) ?? 0) + term;
      if (Math.abs(sum) > 1e-11 * Math.abs(term)) this.lhs.set(columns[k], sum);
      else this.lhs.delete(columns[k]);
    }
    this.rhs += times * row.rhs;
    return this;
  }

  copy(): Aggregate {
    const copy = new Aggregate();
    for (const [row, times] of this.multipliers) copy.multipliers.set(row, times);
    for (const [column, a] of this.lhs) copy.lhs.set(column, a);
    copy.rhs = this.rhs;
    return copy;
  }
}

/** Whether a column is measured from its upper bound, which is so when that is the nearer one. */
export const nearerUpper = ({ x, low, high }: Vertex, j: number): boolean => high[j] - x[j] < x[j] - low[j];
