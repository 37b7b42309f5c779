/** Sparse vectors of exact numbers: a row's left side, a point, or a list of multipliers. */
import { add, multiply, ZERO, type Ratio } from "./ratio.js";

/** A sparse list with no zero value and no index twice. */
export interface Terms {
  readonly indices: readonly number[];
  readonly values: readonly Ratio[];
}

export const NO_TERMS: Terms = { indices: [], values: [] };

/** Sorted by index. The values of an index that repeats are added up, and zeros are left out. */
export function termsOf(entries: Iterable<readonly [index: number, value: Ratio]>): Terms {
  const sums = new Map<number, Ratio>();
  for (const [index, value] of entries) {
    const before = sums.get(index);
    sums.set(index, before ? add(before, value) : value);
  }
  const kept = [...sums].filter(([, value]) => value.n !== 0n).sort(([a], [b]) => a - b);
  return { indices: kept.map(([index]) => index), values: kept.map(([, value]) => value) };
}

export const entriesOf = ({ indices, values }: Terms): [index: number, value: Ratio][] =>
  indices.map((index, i) => [index, values[i]]);

export const scaled = ({ indices, values }: Terms, factor: Ratio): Terms =>
  factor.n === 0n ? NO_TERMS : { indices, values: values.map((value) => multiply(value, factor)) };

/** The value of `terms` at a point that is given by index, where a gap is zero. */
export const valueAt = ({ indices, values }: Terms, point: (index: number) => Ratio | undefined): Ratio =>
  indices.reduce((sum, index, i) => add(sum, multiply(values[i], point(index) ?? ZERO)), ZERO);

export function dot(a: Terms, b: Terms): Ratio {
  const point = new Map(entriesOf(b));
  return valueAt(a, (index) => point.get(index));
}
