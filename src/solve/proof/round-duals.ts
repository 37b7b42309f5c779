/**
 * Chooses short multipliers, in doubles. Any multipliers give a valid bound once what they leave over in each column is
 * charged to a bound of that column (Neumaier and Shcherbina), so they are rounded as coarsely as the leaf allows.
 */
import type { Box } from "../lp/relaxation.js";
import type { Constraint } from "../program.js";

/** The rows with a multiplier other than zero. */
export interface Duals {
  readonly rows: readonly Constraint[];
  readonly values: readonly number[];
}

/** The multipliers are `values / scale`. */
export interface Rounded {
  readonly scale: number;
  readonly values: readonly number[];
}

const NOISE = 1e-9;
const SCALES = [1, 2, 6, 12, 60, ...[8, 11, 14, 17, 20, 24, 28, 32, 38, 44, 52, 64, 80].map((bits) => 2 ** bits)];

/** Leaves out the multipliers whose sign is wrong. */
export function dualsOf(rows: readonly Constraint[], all: Float64Array): Duals {
  const duals = { rows: [] as Constraint[], values: [] as number[] };
  for (let i = 0; i < all.length; i++) {
    if (!(all[i] > 0 || (all[i] < 0 && rows[i].equality)) || !Number.isFinite(all[i])) continue;
    duals.rows.push(rows[i]);
    duals.values.push(all[i]);
  }
  return duals;
}

export class DualRounder {
  work = 0;
  /** By column: the coefficient of the combination, and the size of the terms that went into it. */
  private readonly lhs: Float64Array;
  private readonly sizes: Float64Array;
  private columns: number[] = [];

  constructor(private readonly box: Box) {
    this.lhs = new Float64Array(box.low.length);
    this.sizes = new Float64Array(box.low.length);
  }

  /** The coarsest multipliers that seem to contradict the bounds. The cutoff, if there is one, has multiplier 1. */
  coarsest({ rows, values }: Duals, cutoff?: Constraint): Rounded | undefined {
    const unit = cutoff ? 1 : values.reduce((most, y) => Math.max(most, Math.abs(y)), 0);
    const attempt = (scale: number): Rounded | undefined => {
      const rounded = values.map((y) => Math.round((y / unit) * scale));
      const [excess, noise] = this.combine(rows, rounded, cutoff, scale);
      if (!(excess > noise)) return undefined;
      this.thin(rows, rounded, excess - noise);
      return { scale, values: rounded };
    };
    for (const scale of SCALES) {
      const found = attempt(scale);
      if (found) return found;
    }
    return undefined;
  }

  /** The columns that the multipliers cancel, but for rounding errors. */
  cancelled({ rows, values }: Duals, cutoff?: Constraint): number[] {
    this.combine(rows, values, cutoff, 1);
    return this.columns.filter((j) => Math.abs(this.lhs[j]) <= 1e-7 * this.sizes[j]);
  }

  /** The most that a column can add. One that lacks the bound adds nothing if an exact repair is likely to cancel it. */
  private most(column: number, a: number): number {
    if (a === 0) return 0;
    const most = a * (a > 0 ? this.box.high[column] : this.box.low[column]);
    return most === Infinity && Math.abs(a) <= NOISE * this.sizes[column] ? 0 : most;
  }

  private combine(
    rows: readonly Constraint[],
    values: readonly number[],
    cutoff: Constraint | undefined,
    scale: number,
  ): [excess: number, noise: number] {
    const { lhs, sizes } = this;
    for (const j of this.columns) lhs[j] = sizes[j] = 0;
    const touched: number[] = (this.columns = []);
    let excess = 0;
    let size = 0;
    const add = ({ columns, coefficients, rhs }: Constraint, y: number): void => {
      if (y === 0) return;
      for (let k = 0; k < columns.length; k++) {
        const j = columns[k];
        if (sizes[j] === 0) touched.push(j);
        lhs[j] += y * coefficients[k];
        sizes[j] += Math.abs(y * coefficients[k]) || Number.MIN_VALUE;
      }
      excess += y * rhs;
      size += Math.abs(y * rhs);
      this.work += 5 * columns.length;
    };
    if (cutoff) add(cutoff, scale);
    rows.forEach((row, i) => add(row, values[i]));
    for (const j of touched) {
      const most = this.most(j, lhs[j]);
      excess -= most;
      size += Math.abs(most);
    }
    return [excess, size * 1e-12];
  }

  /** Drops the multipliers that the excess can pay for, the cheapest first. */
  private thin(rows: readonly Constraint[], values: number[], excess: number): void {
    const { lhs } = this;
    const loss = (i: number): number => {
      const { columns, coefficients, rhs } = rows[i];
      let sum = values[i] * rhs;
      for (let k = 0; k < columns.length; k++) {
        const j = columns[k];
        sum += this.most(j, lhs[j] - values[i] * coefficients[k]) - this.most(j, lhs[j]);
      }
      return sum;
    };
    const losses = values.map((y, i) => (y === 0 ? Infinity : loss(i)));
    const order = [...values.keys()].filter((i) => losses[i] < excess).sort((a, b) => losses[a] - losses[b]);
    for (const i of order) {
      const cost = loss(i);
      if (!(cost < 0.9 * excess)) continue;
      excess -= cost;
      rows[i].columns.forEach((j, k) => (lhs[j] -= values[i] * rows[i].coefficients[k]));
      values[i] = 0;
    }
  }
}
