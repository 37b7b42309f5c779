/** Gathers a model's columns, bounds and rows, and settles what LP and MPS both leave open about bounds. */
import { abs, compare, format, ONE, ZERO, type Ratio } from "../../exact/ratio.js";
import { termsOf, type Terms } from "../../exact/terms.js";
import type { Interval, Problem, Row } from "../types.js";
import { quoted, type ModelText } from "./text.js";

export type Entry = [column: number, value: Ratio];
export type End = "lower" | "upper";

/** A number as written, which may be infinite. */
export type Extended = Ratio | "+inf" | "-inf";

/** A bound that the file gives. It has no value if it is infinite. */
interface GivenBound {
  readonly value?: Ratio;
  readonly at: number;
}

export interface Column {
  readonly name: string;
  readonly index: number;
  /** Where the file first names it. */
  readonly at: number;
  integer: boolean;
  binary: boolean;
  lower?: GivenBound;
  upper?: GivenBound;
}

/** From here on, most solvers take a number as infinite. */
const LARGE = 10n ** 20n;
/** How programs write an infinite bound as a number: 1e30 and up, the largest double, and Pyomo's 10E20. */
const STANDS_FOR_INFINITY = /^[+-]?(?:1(?:\.0*)?[ed]\+?0*(?:[3-9]\d|[1-9]\d\d)|1\.79\d*e\+?308|10e20)$/i;
const LOOSE = { lower: "-inf", upper: "+inf" } as const;

/** The rows that say `lower ≤ lhs ≤ upper`. Two different ends make two rows, named after them. */
export function rowsBetween(name: string, lhs: Terms, { lower, upper }: Interval): Row[] {
  if (lower && upper && compare(lower, upper) === 0) return [{ name, sign: 0, lhs, rhs: lower }];
  const rows: Row[] = [];
  if (lower) rows.push({ name: upper ? `${name}_lower` : name, sign: 1, lhs, rhs: lower });
  if (upper) rows.push({ name: lower ? `${name}_upper` : name, sign: -1, lhs, rhs: upper });
  return rows;
}

export class Builder {
  readonly columns = new Map<string, Column>();
  readonly rows: Row[] = [];
  direction: Problem["direction"] = "min";
  objective: Entry[] = [];
  constant = ZERO;

  constructor(private readonly text: ModelText) {}

  /** Makes the column if it is new. */
  column(name: string, at: number): Column {
    let column = this.columns.get(name);
    if (!column) {
      column = { name: this.text.checkedName(name, at), index: this.columns.size, at, integer: false, binary: false };
      this.columns.set(name, column);
    }
    return column;
  }

  /** The value of one end of a row or a variable, which is undefined if that end is open. */
  private finite(name: string, end: End, value: Extended | undefined, at: number): Ratio | undefined {
    if (value === undefined || value === LOOSE[end]) return undefined;
    if (typeof value === "string") throw this.text.error(at, `${quoted(name)} cannot have ${value} as its ${end} end`);
    if (abs(value.n) >= LARGE && abs(value.n) >= LARGE * value.d) {
      const message = `a limit of ${quoted(name)} is 1e20 or more in size. It is read as the number that it is`;
      this.text.warn("large", at, `${message}, though most solvers take it as infinite.`);
    }
    return value;
  }

  addRow(name: string, entries: Entry[], ends: { [end in End]?: Extended }, at: number): void {
    const [lower, upper] = [this.finite(name, "lower", ends.lower, at), this.finite(name, "upper", ends.upper, at)];
    if (!lower && !upper) {
      this.text.warn("free row", at, `the row ${quoted(name)} has no finite side, and is left out.`);
    }
    this.rows.push(...rowsBetween(name, termsOf(entries), { lower, upper }));
  }

  leaveOutCut(name: string, at: number): void {
    this.text.warn("user cut", at, `${quoted(name)} is a user cut, which is a hint to a solver, and is left out.`);
  }

  /** `written` is the number's own text. */
  setBound(column: Column, end: End, bound: Extended, at: number, written = ""): void {
    if (typeof bound !== "string" && bound.n > 0n === (end === "upper") && STANDS_FOR_INFINITY.test(written)) {
      const message = `the ${end} bound of ${quoted(column.name)}, of size ${written.replace(/^[+-]/, "")},`;
      this.text.warn("infinite", at, `${message} is read as infinite, as solvers mean it.`);
      bound = LOOSE[end];
    }
    const value = this.finite(column.name, end, bound, at);
    const before = column[end]?.value;
    if (before && (!value || compare(before, value) !== 0)) {
      const message = `${quoted(column.name)} is given a second ${end} bound, which replaces ${format(before)}.`;
      this.text.warn("second bound", at, `${message} Some programs keep the first.`);
    }
    column[end] = { value, at };
  }

  private boundsOf({ name, binary, lower: givenLower, upper: givenUpper, at }: Column): Interval {
    let [lower, upper] = [givenLower ? givenLower.value : ZERO, givenUpper?.value];
    if (binary) {
      if ((lower && lower.n !== 0n) || (upper && compare(upper, ONE) !== 0)) {
        const message = `${quoted(name)} is binary and has other bounds too. Both hold; some programs keep only one.`;
        this.text.warn("binary", (givenUpper ?? givenLower)?.at ?? at, message);
      }
      if (!lower || lower.n < 0n) lower = ZERO;
      if (!upper || compare(upper, ONE) > 0) upper = ONE;
    }
    return { ...(lower && { lower }), ...(upper && { upper }) };
  }

  finish(): Problem {
    const columns = [...this.columns.values()];
    return {
      variables: columns.map(({ name }) => name),
      integer: columns.map(({ integer, binary }) => integer || binary),
      bounds: columns.map((column) => this.boundsOf(column)),
      direction: this.direction,
      objective: termsOf(this.objective),
      constant: this.constant,
      rows: this.rows,
    };
  }
}

/** Whether the file gives a negative upper bound and no lower one, on which the formats differ. */
export const onlyNegativeUpper = ({ lower, upper }: Column): boolean => !lower && (upper?.value?.n ?? 0n) < 0n;
