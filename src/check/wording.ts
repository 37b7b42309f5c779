/** How a fault is put to a person. Nothing here decides anything. */
import type { Packed } from "../certificate/store/packed.js";
import { abs, compare, format, ratio, ZERO, type Fraction } from "../exact/ratio.js";
import type { StoredRow } from "../certificate/store/rows.js";
import type { Shortfall, Sum } from "../certificate/store/sum.js";
import type { Sign } from "../problem/types.js";
import { printable } from "../support/text.js";

const LONGEST_NAME = 200;
const LONGEST_LIST = 10;
const LONG_NUMBER = 10n ** 2000n;

export const senseText = (sign: Sign): string => (sign > 0 ? ">=" : sign < 0 ? "<=" : "=");

export const nameText = (name: string): string =>
  printable(name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name);

export const rowText = ({ rows }: Packed, index: number): string => `${nameText(rows.name(index))} (row ${index})`;

export function rowsText(packed: Packed, indices: readonly number[]): string {
  const shown = indices.slice(0, LONGEST_LIST).map((index) => rowText(packed, index));
  return shown.join(", ") + (indices.length > shown.length ? ` and ${indices.length - shown.length} more` : "");
}

export function numberText({ n, d }: Fraction): string {
  if (n === 0n || (abs(n) < LONG_NUMBER && d < LONG_NUMBER)) return format(ratio(n, d));
  return `a ${n < 0n ? "negative" : "positive"} number too long to show`;
}

/** The first column in which the sum's left side is not the row's. */
export function differenceText(packed: Packed, sum: Sum, row: StoredRow): string {
  const { words, lhsStart, lhsEnd } = row.isObjective ? packed.objective : row;
  const expected = new Map<number, Fraction>();
  for (let i = lhsStart; i < lhsEnd; i += 2) expected.set(words[i], packed.numbers.fraction(words[i + 1]));
  const column = [...expected.keys(), ...sum.support()]
    .filter((column) => compare(expected.get(column) ?? ZERO, sum.coefficient(column)) !== 0)
    .reduce((a, b) => Math.min(a, b));
  const values = `expected ${numberText(expected.get(column) ?? ZERO)}, found ${numberText(sum.coefficient(column))}`;
  return `the coefficient of ${nameText(packed.variables.name(column))} differs: ${values}`;
}

/** Why the sum does not dominate the row. */
export function shortfallText(packed: Packed, sum: Sum, row: StoredRow, shortfall: Shortfall): string {
  if (shortfall === "lhs") return differenceText(packed, sum, row);
  if (shortfall === "rhs") {
    const expected = ["at most ", "", "at least "][row.sign + 1] + numberText(packed.numbers.fraction(row.rhs));
    return `the right side falls short: expected ${expected}, found ${numberText(sum.rhs)}`;
  }
  const found = sum.sign === undefined ? "none" : senseText(sum.sign);
  return `the sense differs: expected ${senseText(row.sign)}, found ${found}`;
}

export function nonIntegralText(packed: Packed, sum: Sum, column: number): string {
  const name = nameText(packed.variables.name(column));
  if (!packed.integer[column]) return `expected only integer variables, found the continuous variable ${name}`;
  return `expected an integer coefficient of ${name}, found ${numberText(sum.coefficient(column))}`;
}

/** Names two rows that pull an unsuitable combination opposite ways. */
export function unsuitableText(packed: Packed, { words, lhsEnd, reasonEnd }: StoredRow): string {
  const examples = new Map<number, string>();
  for (let i = lhsEnd; i < reasonEnd && examples.size < 2; i += 2) {
    const sign = packed.rows.at(words[i]).sign * packed.numbers.sign(words[i + 1]);
    if (sign === 0 || examples.has(sign)) continue;
    const term = `${numberText(packed.numbers.fraction(words[i + 1]))} times ${rowText(packed, words[i])}`;
    examples.set(sign, `${senseText(sign as Sign)} from ${term}`);
  }
  return `the combination is not suitable: expected one sense, found ${[...examples.values()].join(" and ")}`;
}
