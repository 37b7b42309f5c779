/** The exact arithmetic that the page shows. It decides nothing: the verdict is the native check's. */
import {
  add,
  ceil,
  compare,
  floor,
  isInteger,
  multiply,
  negate,
  ONE,
  ratio,
  signOf,
  ZERO,
  type Ratio,
} from "../../exact/ratio.js";
import { entriesOf, scaled, termsOf, type Terms } from "../../exact/terms.js";
import type { Sign } from "../../problem/types.js";
import { summary, type Linear } from "./proof.js";

/** The parts of a row that are marked as wrong. */
export interface Marks {
  readonly columns?: ReadonlySet<number>;
  readonly sense?: boolean;
  readonly rhs?: boolean;
}

/** A row whose sense may be missing, as that of a combination which mixes ≥ and ≤. */
export interface Total extends Omit<Linear, "sign"> {
  readonly sign?: Sign;
}

export interface Multiple {
  readonly multiplier: Ratio;
  readonly row: Linear;
}

export const MINUS_ONE = negate(ONE);
const PAUSE_EVERY_MS = 40;

export const senseOf = ({ multiplier, row }: Multiple): Sign => ((row.sign * signOf(multiplier.n)) | 0) as Sign;

export const opposite = <T extends Total>(row: T): T => ({
  ...row,
  lhs: scaled(row.lhs, MINUS_ONE),
  sign: row.sign && -row.sign,
  rhs: negate(row.rhs),
});

/** In pairs, since with many different denominators a running total is long for most of the way. */
function sumOf(values: readonly Ratio[], from = 0, to = values.length): Ratio {
  if (to - from < 2) return values[from] ?? ZERO;
  const middle = (from + to) >> 1;
  return add(sumOf(values, from, middle), sumOf(values, middle, to));
}

/** Pauses now and then, so that the page answers while a very wide sum is worked out. */
export async function combine(multiples: readonly Multiple[], signal: AbortSignal): Promise<Total> {
  let due = performance.now() + PAUSE_EVERY_MS;
  async function pause(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    due = performance.now() + PAUSE_EVERY_MS;
  }
  const products = new Map<number, Ratio[]>();
  for (const { multiplier, row } of multiples) {
    for (const [column, value] of entriesOf(row.lhs)) {
      const product = multiply(multiplier, value);
      if (!products.get(column)?.push(product)) products.set(column, [product]);
      if (performance.now() > due) await pause();
    }
  }
  const sums: [number, Ratio][] = [];
  for (const [column, values] of products) {
    sums.push([column, sumOf(values)]);
    if (performance.now() > due) await pause();
  }
  const senses = new Set(multiples.map(senseOf).filter(Boolean));
  const rhs = sumOf(multiples.map(({ multiplier, row }) => multiply(multiplier, row.rhs)));
  return { lhs: termsOf(sums), rhs, sign: senses.size > 1 ? undefined : ([...senses][0] ?? 0) };
}

export const rounded = (total: Total): Total => ({
  ...total,
  rhs: ratio(total.sign === 1 ? ceil(total.rhs) : floor(total.rhs)),
});

export function isAbsurd({ lhs, sign, rhs }: Total): boolean {
  return lhs.indices.length === 0 && (sign === 0 ? rhs.n !== 0n : signOf(rhs.n) === sign);
}

/** The columns that keep a left side from being an integer at every integer point. */
export const nonIntegralColumns = (lhs: Terms): Set<number> =>
  new Set(lhs.indices.filter((column, i) => !summary.integer[column] || !isInteger(lhs.values[i])));

export const differingColumns = (a: Terms, b: Terms): Set<number> =>
  new Set(a === b ? [] : termsOf([...entriesOf(a), ...entriesOf(scaled(b, MINUS_ONE))]).indices);

/** What keeps `found` from dominating `wanted`, or nothing if it does. */
export function shortfall(found: Total, wanted: Linear): Marks | undefined {
  if (found.sign === undefined) return { sense: true };
  if (isAbsurd(found)) return undefined;
  const columns = differingColumns(found.lhs, wanted.lhs);
  if (columns.size > 0) return { columns };
  if (found.sign !== 0 && found.sign !== wanted.sign) return { sense: true };
  const excess = compare(found.rhs, wanted.rhs);
  return excess === 0 || excess === wanted.sign ? undefined : { rhs: true };
}

/** What keeps two rows from being a split, or nothing if they are one. */
export function splitFlaw(a: Linear, b: Linear): Marks | undefined {
  if (a.sign * b.sign !== -1) return { sense: true };
  for (const columns of [differingColumns(a.lhs, b.lhs), nonIntegralColumns(a.lhs)]) {
    if (columns.size > 0) return { columns };
  }
  const [below, above] = a.sign < 0 ? [a.rhs, b.rhs] : [b.rhs, a.rhs];
  return isInteger(below) && compare(add(below, ONE), above) === 0 ? undefined : { rhs: true };
}
