/** The parts of φ that speak of rows alone: φDOM, φRND and φDIS. It mirrors lean/Vipr/Theory/Phi.lean. */
import { ONE, signOf, type Ratio } from "../exact/ratio.js";
import type { Terms } from "../exact/terms.js";
import type { Row, Sign } from "../problem/types.js";
import { all, any, compare, integer, NOUGHT, number } from "./tree.js";
import type { Formula, Product, Relation, Term } from "./tree.js";

/** A left side whose coefficients are sums, by column. */
export type Sums = ReadonlyMap<number, readonly Product[]>;

/** A row whose numbers have not been added up. */
export interface OpenRow {
  readonly lhs: Sums;
  readonly sign: Sign;
  readonly rhs: Term;
}

/** One column of two left sides. */
interface Column {
  readonly index: number;
  readonly found: Term;
  readonly wanted: Term;
}

export const RELATION: Readonly<Record<Sign, Relation>> = { 1: "≥", 0: "=", [-1]: "≤" };
/** How the right side stands to 0 in an absurdity. */
const ABSURD: Readonly<Record<Sign, Relation>> = { 1: ">", 0: "≠", [-1]: "<" };

export function sumsOf({ indices, values }: Terms): Sums {
  const sums = new Map<number, Product[]>();
  indices.forEach((column, k) => sums.set(column, [[values[k]]]));
  return sums;
}

export const opened = (row: Row): OpenRow => ({ lhs: sumsOf(row.lhs), sign: row.sign, rhs: number(row.rhs) });

/** Σ λᵢ·Cᵢ with its zero terms left out, and the flag that says whether its signs agree. */
export function combination(multipliers: readonly Ratio[], rows: readonly Row[]): OpenRow & { suitable: boolean } {
  const lhs = new Map<number, Product[]>();
  const rhs: Product[] = [];
  let [up, down] = [false, false];
  rows.forEach((row, i) => {
    const multiplier = multipliers[i];
    const sign = signOf(multiplier.n) * row.sign;
    up ||= sign > 0;
    down ||= sign < 0;
    if (row.rhs.n !== 0n) rhs.push([multiplier, row.rhs]);
    row.lhs.indices.forEach((column, k) => {
      const product: Product = [multiplier, row.lhs.values[k]];
      if (!lhs.get(column)?.push(product)) lhs.set(column, [product]);
    });
  });
  return { lhs, sign: up ? 1 : down ? -1 : 0, rhs: { sum: rhs }, suitable: !(up && down) };
}

/** Every column that either side has, in order. */
function columnsOf(found: Sums, wanted: Terms): Column[] {
  const columns = wanted.indices.map((index, k) => ({
    index,
    found: { sum: found.get(index) ?? [] },
    wanted: number(wanted.values[k]),
  }));
  const listed = new Set(wanted.indices);
  for (const [index, sum] of found) if (!listed.has(index)) columns.push({ index, found: { sum }, wanted: NOUGHT });
  return columns.sort((a, b) => a.index - b.index);
}

const agrees = (column: Column): Formula => compare(column.found, "=", column.wanted);
const vanishes = (column: Column): Formula => compare(column.found, "=", NOUGHT);

/** φDOM. A column that `d` lacks must vanish on both sides of the disjunction, so it is stated once. */
export function dominates(c: OpenRow, d: Row): Formula {
  const columns = columnsOf(c.lhs, d.lhs);
  const inside = columns.filter((column) => column.wanted !== NOUGHT);
  const outside = columns.filter((column) => column.wanted === NOUGHT);
  const signsAgree = c.sign === d.sign || c.sign === 0;
  return all([
    all(outside.map(vanishes)),
    any([
      all([signsAgree, all(inside.map(agrees)), compare(c.rhs, RELATION[d.sign], number(d.rhs))]),
      all([all(inside.map(vanishes)), compare(c.rhs, ABSURD[c.sign], NOUGHT)]),
    ]),
  ]);
}

/** That each non-zero coefficient is an integer, and belongs to an integer variable. */
export function integral(lhs: Sums, isInteger: readonly boolean[]): Formula {
  const columns = columnsOf(lhs, { indices: [], values: [] });
  return all(columns.map((column) => (isInteger[column.index] ? integer(column.found) : vanishes(column))));
}

export const rounded = (c: OpenRow): OpenRow => ({
  ...c,
  rhs: { sum: c.rhs.sum, rounding: c.sign === 1 ? "ceil" : "floor" },
});

/** φDIS. */
export function split(a: Row, b: Row, isInteger: readonly boolean[]): Formula {
  const [down, up] = a.sign === -1 ? [a, b] : [b, a];
  const lhs = sumsOf(down.lhs);
  return all([
    down.sign === -1 && up.sign === 1,
    all(columnsOf(lhs, up.lhs).map(agrees)),
    integral(lhs, isInteger),
    integer(number(down.rhs)),
    compare({ sum: [[down.rhs], [ONE]] }, "=", number(up.rhs)),
  ]);
}
