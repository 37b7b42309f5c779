/** Exact rationals for hot loops. The public API uses fraction.js instead. */

/** In lowest terms, with `d > 0`, so that equal numbers have equal fields. */
export interface Ratio {
  readonly n: bigint;
  readonly d: bigint;
}

export const ZERO: Ratio = { n: 0n, d: 1n };
export const ONE: Ratio = { n: 1n, d: 1n };

export const abs = (a: bigint): bigint => (a < 0n ? -a : a);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export const lcm = (a: bigint, b: bigint): bigint => (a % b === 0n ? a : (a / gcd(a, b)) * b);

export function ratio(n: bigint, d = 1n): Ratio {
  if (d === 1n) return { n, d };
  const divisor = d < 0n ? -gcd(n, d) : gcd(n, d);
  return { n: n / divisor, d: d / divisor };
}

export const negate = (a: Ratio): Ratio => ({ n: -a.n, d: a.d });
export const add = (a: Ratio, b: Ratio): Ratio => ratio(a.n * b.d + b.n * a.d, a.d * b.d);
export const subtract = (a: Ratio, b: Ratio): Ratio => add(a, negate(b));
export const multiply = (a: Ratio, b: Ratio): Ratio => ratio(a.n * b.n, a.d * b.d);
export const divide = (a: Ratio, b: Ratio): Ratio => ratio(a.n * b.d, a.d * b.n);
export const signOf = (a: bigint): -1 | 0 | 1 => (a > 0n ? 1 : a < 0n ? -1 : 0);
export const compare = (a: Ratio, b: Ratio): -1 | 0 | 1 => signOf(a.n * b.d - b.n * a.d);
export const floor = (a: Ratio): bigint => (a.n >= 0n ? a.n : a.n - a.d + 1n) / a.d;
export const ceil = (a: Ratio): bigint => -floor(negate(a));
export const format = (a: Ratio): string => (a.d === 1n ? `${a.n}` : `${a.n}/${a.d}`);
