/** Numbers, tables and trees as Lean terms. `Vipr.Kernel.Loops` reads them. */
import { bitLength, concatenate, type Field } from "./bits.js";

const PAGE = 16;
const OFFSET_BITS = 32;
/** Lean reads a literal in time quadratic in its length. */
const LITERAL_DIGITS = 1024;

function hexTerm(hex: string): string {
  if (hex.length <= LITERAL_DIGITS) return `(nat_lit 0x${hex})`;
  const low = hex.length >> 1;
  return `(join ${hexTerm(hex.slice(-low))} (nat_lit ${4 * low})\n    ${hexTerm(hex.slice(0, -low))})`;
}

export const numberTerm = (value: bigint): string => hexTerm(value.toString(16));

/** A `Tree` whose `get i` is `leaves[i]`. With `Tree.All` for `type`, a proof about each leaf of such a tree. */
export function treeTerm(leaves: readonly string[], type = "Tree"): string {
  if (leaves.length === 1) return `(${type}.leaf ${leaves[0]})`;
  const [even, odd] = [0, 1].map((parity) =>
    treeTerm(
      leaves.filter((_, i) => i % 2 === parity),
      type,
    ),
  );
  return `(${type}.node ${even}\n    ${odd})`;
}

/** The indices of such a tree's leaves, from left to right. */
export function leftToRight(count: number): number[] {
  if (count === 1) return [0];
  return [0, 1].flatMap((parity) => leftToRight((count + 1 - parity) >> 1).map((index) => 2 * index + parity));
}

/** A tree whose leaves, from left to right, are `leaves`. */
export function orderedTreeTerm(leaves: readonly string[], type?: string): string {
  const placed: string[] = [];
  leftToRight(leaves.length).forEach((index, k) => (placed[index] = leaves[k]));
  return treeTerm(placed, type);
}

function page(entries: readonly bigint[]): bigint {
  const fields = entries.map((entry): Field => [entry, bitLength(entry)]);
  let offset = OFFSET_BITS * (entries.length + 1);
  const offsets = [offset, ...fields.map(([, width]) => (offset += width))];
  return concatenate([...offsets.map((start): Field => [start, OFFSET_BITS]), ...fields]);
}

export function tableTerm(entries: readonly bigint[]): string {
  const pages = Array.from({ length: Math.max(1, Math.ceil(entries.length / PAGE)) }, (_, k) =>
    page(entries.slice(k * PAGE, (k + 1) * PAGE)),
  );
  return treeTerm(pages.map(numberTerm));
}
