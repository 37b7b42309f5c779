/** Between exact numbers and the doubles that guide the search. */
import { abs, gcd, lcm, ratio, type Fraction, type Ratio } from "../exact/ratio.js";
import type { Terms } from "../exact/terms.js";

/** A sparse vector of non-zero integers, sorted by index. */
export interface Vector {
  readonly indices: readonly number[];
  readonly values: readonly bigint[];
}

export const NO_VECTOR: Vector = { indices: [], values: [] };

export const whole = (n: bigint): Ratio => ({ n, d: 1n });
export const bitLength = (a: bigint): number => abs(a).toString(2).length;
export const negated = ({ indices, values }: Vector): Vector => ({ indices, values: values.map((value) => -value) });

/** Within a few units in the last place. Beyond the range of doubles it is infinite, or zero. */
export function toFloat({ n, d }: Fraction): number {
  const [top, bottom] = [Number(n), Number(d)];
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const shift = bitLength(n) - bitLength(d) - 64;
  const leading = shift > 0 ? n / (d << BigInt(shift)) : (n << BigInt(-shift)) / d;
  return n === 0n ? 0 : (Number(leading) / 2 ** 64) * 2 ** (shift + 64);
}

/** The exact value of a finite double. */
export function fromFloat(value: number): Ratio {
  let d = 1n;
  for (; !Number.isInteger(value); value *= 2) d *= 2n;
  return ratio(BigInt(value), d);
}

/** The first denominator, in the continued fraction of `value`, that makes it an integer to within `tolerance`. */
export function denominatorOf(value: number, tolerance: number, limit: number): number | undefined {
  let [before, now, rest] = [0, 1, value - Math.floor(value)];
  while (now <= limit) {
    if (Math.abs(value * now - Math.round(value * now)) <= tolerance) return now;
    const times = Math.floor(1 / rest);
    [before, now, rest] = [now, times * now + before, 1 / rest - times];
  }
  return undefined;
}

/** A small factor that makes all the values nearly integers. */
export function commonDenominator(values: Iterable<number>, tolerance: number, limit: number): number | undefined {
  let common = 1;
  for (const value of values) {
    const more = denominatorOf(value * common, tolerance, limit / common);
    if (!more) return undefined;
    common *= more;
  }
  return common;
}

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
