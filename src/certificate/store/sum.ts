/** A combination of stored rows, and what it dominates. A single row is the combination of itself alone. */
import { smallCode, type Code } from "./numbers.js";
import type { Packed } from "./packed.js";
import { ceil, floor, ONE, type Fraction } from "../../exact/ratio.js";
import type { StoredRow } from "./rows.js";
import { Totals } from "./totals.js";
import type { Sign } from "../../problem/types.js";

const RHS = 0;
/** Rows written with `OBJ` are summed as one multiple of the objective, which is spelt out only if it must be. */
const OBJECTIVE = 0;

const AT_LEAST = 1;
const AT_MOST = 2;
const SIGNS = [0, 1, -1, undefined] as const;

/** The first thing that keeps a combination from dominating a row. */
export type Shortfall = "unsuitable" | "lhs" | "sense" | "rhs";

export class Sum {
  private readonly columns: Totals;
  private readonly right: Totals;
  private readonly objective: Totals;
  private senses = 0;
  readonly objectiveIsIntegral: boolean;

  constructor(private readonly packed: Packed) {
    this.columns = new Totals(packed.variables.length, packed.numbers);
    this.right = new Totals(1, packed.numbers);
    this.objective = new Totals(1, packed.numbers);
    this.objectiveIsIntegral = this.set(packed.objective).nonIntegralColumn() === undefined;
    this.clear();
  }

  /** Grows with the time spent here. */
  get work(): number {
    return this.columns.work + this.right.work;
  }

  /** Absent when the combination is not suitable. */
  get sign(): Sign | undefined {
    return SIGNS[this.senses];
  }

  get rhs(): Fraction {
    return this.right.value(RHS);
  }

  clear(): this {
    this.columns.clear();
    this.right.clear();
    this.objective.clear();
    this.senses = 0;
    return this;
  }

  add(row: StoredRow, multiplier: Code): void {
    const { columns } = this;
    const { words, lhsStart, lhsEnd, sign, rhs } = row;
    if (sign !== 0) this.senses |= sign === this.packed.numbers.sign(multiplier) ? AT_LEAST : AT_MOST;
    if (rhs !== 0) this.right.addProduct(RHS, multiplier, rhs);
    if (row.isObjective) this.objective.addProduct(OBJECTIVE, multiplier, smallCode(1));
    for (let i = lhsStart; i < lhsEnd; i += 2) columns.addProduct(words[i], multiplier, words[i + 1]);
    columns.work += 1 + lhsEnd - lhsStart;
  }

  /**
   * Adds what a row's reason cites, from the word `from` on, until `work` reaches `until`. Gives the word to go on
   * from. It adds nothing more once it meets a row that does not come before `index`, and then gives −1.
   */
  addCited(index: number, from: number, until: number): number {
    const { rows } = this.packed;
    const { words, reasonEnd } = rows.at(index);
    let i = from;
    for (; i < reasonEnd && this.work < until; i += 2) {
      if (words[i] >= index) return -1;
      this.add(rows.at(words[i]), words[i + 1]);
    }
    return i;
  }

  set(row: StoredRow): this {
    this.clear().add(row, smallCode(1));
    return this;
  }

  /** Becomes a bound on the objective. */
  setBound(sign: 1 | -1, rhs: Fraction): this {
    this.clear().senses = sign > 0 ? AT_LEAST : AT_MOST;
    this.objective.add(OBJECTIVE, ONE);
    this.right.add(RHS, rhs);
    return this;
  }

  /** Rounds the right side of an inequality. */
  round(): void {
    if (this.right.isInteger(RHS)) return;
    const n = this.senses === AT_LEAST ? ceil(this.rhs) : floor(this.rhs);
    this.right.clear();
    this.right.add(RHS, { n, d: 1n });
  }

  coefficient(column: number): Fraction {
    return this.lhs().value(column);
  }

  /** The columns with a non-zero coefficient, in order. */
  support(): number[] {
    const lhs = this.lhs();
    return [...lhs.slots.slice(0, lhs.count).sort()].filter((column) => !lhs.isZero(column));
  }

  /** The first column that keeps the left side from being integral. */
  nonIntegralColumn(): number | undefined {
    if (this.isMultipleOfObjective() && this.objective.isInteger(OBJECTIVE) && this.objectiveIsIntegral)
      return undefined;
    const lhs = this.lhs();
    let first: number | undefined;
    for (let i = 0; i < lhs.count; i++) {
      const column = lhs.slots[i];
      const integral = this.packed.integer[column] ? lhs.isInteger(column) : lhs.isZero(column);
      if (!integral && (first === undefined || column < first)) first = column;
    }
    return first;
  }

  hasLhsOf(row: StoredRow): boolean {
    const { objective } = this.packed;
    const { words, lhsStart, lhsEnd } = row.isObjective ? objective : row;
    if (this.isMultipleOfObjective()) {
      if (lhsEnd - lhsStart !== objective.lhsEnd - objective.lhsStart) return false;
      if (row.isObjective && this.objective.compare(OBJECTIVE, smallCode(1)) === 0) return true;
    }
    const lhs = this.lhs();
    for (let i = lhsStart; i < lhsEnd; i += 2) if (lhs.compare(words[i], words[i + 1]) !== 0) return false;
    let nonZero = 0;
    for (let i = 0; i < lhs.count; i++) if (!lhs.isZero(lhs.slots[i])) nonZero++;
    return 2 * nonZero === lhsEnd - lhsStart;
  }

  /** Absent when the combination dominates the row. */
  shortfall(row: StoredRow): Shortfall | undefined {
    const { sign } = this;
    if (sign === undefined) return "unsuitable";
    if (this.isAbsurd(sign)) return undefined;
    if (!this.hasLhsOf(row)) return "lhs";
    if (sign !== 0 && sign !== row.sign) return "sense";
    const excess = this.right.compare(RHS, row.rhs);
    return excess === 0 || excess === row.sign ? undefined : "rhs";
  }

  private isAbsurd(sign: Sign): boolean {
    if (!this.hasZeroLhs()) return false;
    const side = this.right.compare(RHS, 0);
    return sign === 0 ? side !== 0 : side === sign;
  }

  /** Whether the left side is a non-zero multiple of the objective that has not been spelt out. */
  private isMultipleOfObjective(): boolean {
    return this.columns.count === 0 && !this.objective.isZero(OBJECTIVE);
  }

  private hasZeroLhs(): boolean {
    if (this.isMultipleOfObjective()) return this.packed.objective.lhsStart === this.packed.objective.lhsEnd;
    const lhs = this.lhs();
    for (let i = 0; i < lhs.count; i++) if (!lhs.isZero(lhs.slots[i])) return false;
    return true;
  }

  /** The whole left side, column by column. */
  private lhs(): Totals {
    if (!this.objective.isZero(OBJECTIVE)) {
      const multiple = this.objective.value(OBJECTIVE);
      const { words, lhsStart, lhsEnd } = this.packed.objective;
      for (let i = lhsStart; i < lhsEnd; i += 2) this.columns.addMultiple(words[i], multiple, words[i + 1]);
      this.objective.clear();
    }
    return this.columns;
  }
}
