/** Between exact numbers and the doubles that guide a search. Nothing here may decide a verdict. */
import { abs, ratio, type Fraction, type Ratio } from "./ratio.js";

export const bitLength = (a: bigint): number => abs(a).toString(2).length;

/** Of the size of an integer of any length: −Infinity for zero, and past the range of doubles only to within 1. */
export function log2(a: bigint): number {
  const size = Math.abs(Number(a));
  return size < Infinity ? Math.log2(size) : bitLength(a);
}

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
