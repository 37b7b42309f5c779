/** Sparse vectors of integers, and sums of fractions, as the solver computes with them. */
import { gcd, lcm, ratio, type Fraction, type Ratio } from "../exact/ratio.js";
import type { Terms } from "../exact/terms.js";

/** A sparse vector of non-zero integers, sorted by index. */
export interface Vector {
  readonly indices: readonly number[];
  readonly values: readonly bigint[];
}

export const NO_VECTOR: Vector = { indices: [], values: [] };

export const whole = (n: bigint): Ratio => ({ n, d: 1n });
export const negated = ({ indices, values }: Vector): Vector => ({ indices, values: values.map((value) => -value) });

/** The values as integers over their least common denominator. */
export function overDenominator(values: readonly Fraction[]): { numerators: bigint[]; denominator: bigint } {
  const denominator = values.reduce((common, { d }) => lcm(common, d), 1n);
  return { numerators: values.map(({ n, d }) => n * (denominator / d)), denominator };
}

export function gcdOf(values: Iterable<bigint>, common = 0n): bigint {
  for (const value of values) {
    if (common === 1n) break;
    common = gcd(value, common);
  }
  return common;
}

/** `factor` times the terms, where the factor is positive and leaves integers with no common divisor. */
export function primitive({ indices, values }: Terms): Vector & { factor: Ratio } {
  const { numerators, denominator } = overDenominator(values);
  const common = gcdOf(numerators) || 1n;
  return { indices, values: numerators.map((n) => n / common), factor: ratio(denominator, common) };
}

/** A sum of fractions that is reduced only when it is read. */
export class Total {
  n = 0n;
  d = 1n;

  add(times: bigint, { n, d }: Fraction): this {
    if (n === 0n) return this;
    if (d === this.d) this.n += times * n;
    else {
      const common = lcm(this.d, d);
      this.n = this.n * (common / this.d) + times * n * (common / d);
      this.d = common;
    }
    return this;
  }

  get value(): Ratio {
    return ratio(this.n, this.d);
  }
}

export function activity({ indices, values }: Vector, point: readonly Ratio[]): Ratio {
  const total = new Total();
  indices.forEach((column, k) => total.add(values[k], point[column]));
  return total.value;
}
