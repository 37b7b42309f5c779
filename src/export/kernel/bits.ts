/** Numbers made of bit fields. */
import { tooLarge } from "./limits.js";

/** A `bigint` fits its width by construction. A `number` is a count or a place, and is tested. */
export type Field = readonly [value: bigint | number, width: number];

export function bitLength(value: bigint): number {
  if (value === 0n) return 0;
  const hex = value.toString(16);
  return 4 * hex.length - (Math.clz32(parseInt(hex[0], 16)) - 28);
}

export const largest = (values: readonly bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b), 0n);

/** The first field is the lowest. Halving keeps the work near linear. */
export function concatenate(fields: readonly Field[]): bigint {
  const part = (start: number, end: number): [value: bigint, width: number] => {
    if (end - start === 1) {
      const [value, width] = fields[start];
      if (typeof value === "number" && value >= 2 ** width)
        throw tooLarge(`a block would have a size or a width of ${value}`);
      return [BigInt(value), width];
    }
    const middle = (start + end) >> 1;
    const [[low, lowWidth], [high, highWidth]] = [part(start, middle), part(middle, end)];
    return [low | (high << BigInt(lowWidth)), lowWidth + highWidth];
  };
  return fields.length > 0 ? part(0, fields.length)[0] : 0n;
}

export function bitSet(members: Iterable<number>): bigint {
  let set = 0n;
  for (const member of members) set |= 1n << BigInt(member);
  return set;
}
