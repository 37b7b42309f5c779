/** A partial assignment of 0-1 variables, with unit propagation over clauses and weighted rows. */
import { clauseOf, type Clause, type Weighted } from "./clause.js";

export class Assignment {
  /** By literal: 1 if it is true, −1 if false. */
  readonly values: Int8Array;
  /** By variable. */
  readonly levels: Int32Array;
  readonly positions: Int32Array;
  readonly trail: number[] = [];
  /** Where on the trail each decision is. */
  readonly decisions: number[] = [];
  work = 0;
  private readonly causes: (Clause | Weighted | undefined)[];
  /** By literal: what must be looked at when it becomes false. A clause need not be while its blocker is true. */
  private readonly watchers: Clause[][];
  private readonly blockers: number[][];
  private readonly occurrences: { row: Weighted; weight: number }[][];
  private propagated = 0;

  constructor(size: number) {
    const lists = <T>(): T[][] => Array.from({ length: 2 * size }, () => []);
    this.values = new Int8Array(2 * size);
    [this.levels, this.positions] = [new Int32Array(size), new Int32Array(size)];
    this.causes = new Array<undefined>(size).fill(undefined);
    [this.watchers, this.blockers, this.occurrences] = [lists(), lists(), lists()];
  }

  watch(clause: Clause): void {
    for (const k of clause.literals.length > 1 ? [0, 1] : []) {
      this.watchers[clause.literals[k]].push(clause);
      this.blockers[clause.literals[k]].push(clause.literals[1 - k]);
    }
  }

  /** Before anything is assigned. */
  addRow(row: Weighted): void {
    row.literals.forEach((literal, k) => this.occurrences[literal].push({ row, weight: row.weights[k] }));
  }

  /** With no cause it is a decision. */
  assign(literal: number, cause?: Clause | Weighted): void {
    const variable = literal >> 1;
    if (!cause) this.decisions.push(this.trail.length);
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[variable] = this.decisions.length;
    this.positions[variable] = this.trail.push(literal) - 1;
    this.causes[variable] = cause;
    for (const { row, weight } of this.occurrences[literal ^ 1]) row.slack -= weight;
  }

  /** Keeps the first `level` decisions. */
  backtrack(level: number, undone: (literal: number) => void): void {
    if (level >= this.decisions.length) return;
    while (this.trail.length > this.decisions[level]) {
      const literal = this.trail.pop()!;
      this.values[literal] = this.values[literal ^ 1] = 0;
      for (const { row, weight } of this.occurrences[literal ^ 1]) row.slack += weight;
      undone(literal);
    }
    this.decisions.length = level;
    this.propagated = this.trail.length;
  }

  /** The clause that implied an assigned variable. Absent for a decision. */
  reason(variable: number): Clause | undefined {
    const cause = this.causes[variable];
    if (!cause || !("weights" in cause)) return cause;
    return (this.causes[variable] = this.explain(cause, this.trail[this.positions[variable]]));
  }

  setReason(variable: number, clause: Clause): void {
    this.causes[variable] = clause;
  }

  /** Returns a clause whose literals are all false, if it meets one. */
  propagate(): Clause | undefined {
    while (this.propagated < this.trail.length) {
      const literal = this.trail[this.propagated++] ^ 1;
      const conflict = this.visitClauses(literal);
      if (conflict) return conflict;
      for (const { row } of this.occurrences[literal]) {
        const broken = this.visitRow(row);
        if (broken) return broken;
      }
    }
    return undefined;
  }

  visitRow(row: Weighted): Clause | undefined {
    if (row.slack < 0) return this.explain(row);
    let k = 0;
    for (; k < row.weights.length && row.weights[k] > row.slack; k++) {
      if (this.values[row.literals[k]] === 0) this.assign(row.literals[k], row);
    }
    this.work += 10 + 3 * k;
    return undefined;
  }

  /** The heaviest of the literals that were false before `implied`, as many as make the row need it or fail. */
  private explain(row: Weighted, implied?: number): Clause {
    const { values, positions } = this;
    const before = implied === undefined ? Infinity : positions[implied >> 1];
    const literals = implied === undefined ? [] : [implied];
    let slack = row.slack;
    row.literals.forEach((literal, k) => {
      if (values[literal] < 0) slack += row.weights[k];
      else if (literal === implied) slack -= row.weights[k];
    });
    row.literals.forEach((literal, k) => {
      if (slack < 0 || values[literal] >= 0 || positions[literal >> 1] >= before) return;
      literals.push(literal);
      slack -= row.weights[k];
    });
    this.work += 5000 + 30 * row.literals.length;
    return clauseOf(literals, { row });
  }

  private visitClauses(literal: number): Clause | undefined {
    const { values } = this;
    const [watchers, blockers] = [this.watchers[literal], this.blockers[literal]];
    let conflict: Clause | undefined;
    let kept = 0;
    this.work += 30 + 12 * watchers.length;
    for (let i = 0; i < watchers.length; i++) {
      const clause = watchers[i];
      let blocker = blockers[i];
      if (!conflict && values[blocker] <= 0) {
        if (clause.forgotten) continue;
        const { literals } = clause;
        blocker = literals[0] = literals[0] ^ literals[1] ^ literal;
        literals[1] = literal;
        if (values[blocker] <= 0) {
          let k = 2;
          while (k < literals.length && values[literals[k]] < 0) k++;
          if (k < literals.length) {
            literals[1] = literals[k];
            literals[k] = literal;
            this.watchers[literals[1]].push(clause);
            this.blockers[literals[1]].push(blocker);
            continue;
          }
          if (values[blocker] < 0) conflict = clause;
          else this.assign(blocker, clause);
        }
      }
      watchers[kept] = clause;
      blockers[kept++] = blocker;
    }
    if (kept < watchers.length) watchers.length = blockers.length = kept;
    return conflict;
  }
}
