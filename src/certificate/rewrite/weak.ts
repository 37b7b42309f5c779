/** Completes weak rows: bounds on variables close the gap between the combination's left side and the row's. */
import { printable } from "../../support/text.js";
import { Assumptions, lastUses } from "../assumptions.js";
import { smallCode, type Code } from "../store/numbers.js";
import { WORK_BETWEEN_YIELDS, type Work } from "../../support/pace.js";
import type { Packed } from "../store/packed.js";
import { compare, negate, signOf, type Fraction } from "../../exact/ratio.js";
import { Draft, type StoredRow } from "../store/rows.js";
import { Sum } from "../store/sum.js";
import { plus } from "../store/totals.js";

/** Names the lower or the upper bound of a column. */
export const boundKey = (column: number, lower: boolean): number => 2 * column + (lower ? 0 : 1);

/** For each weak row that cites bounds, pairs of a bound's key and its row. */
export type CitedBounds = ReadonlyMap<number, Int32Array>;

const over = (a: Fraction, b: Fraction): Fraction =>
  b.n < 0n ? { n: -a.n * b.d, d: -a.d * b.n } : { n: a.n * b.d, d: a.d * b.n };

class Completer {
  readonly sum: Sum;
  private readonly draft = new Draft();
  private readonly assumptions: Assumptions;
  /** By key, the tightest one-variable row so far that has no assumptions. */
  private readonly tightest = new Map<number, { row: number; value: Fraction }>();

  constructor(
    private readonly packed: Packed,
    private readonly bounds: CitedBounds,
  ) {
    this.sum = new Sum(packed);
    const last = lastUses(packed);
    for (const [index, pairs] of bounds) {
      for (let i = 1; i < pairs.length; i += 2) if (pairs[i] < index) last[pairs[i]] = Math.max(last[pairs[i]], index);
    }
    this.assumptions = new Assumptions(packed, last);
  }

  noteBound(index: number): void {
    const { numbers, rows } = this.packed;
    const row = rows.at(index);
    const { words, lhsStart, lhsEnd } = this.lhsOf(row);
    if (lhsEnd - lhsStart !== 2 || this.assumptions.of(index) !== undefined) return;
    const value = over(numbers.fraction(row.rhs), numbers.fraction(words[lhsStart + 1]));
    const side = row.sign * numbers.sign(words[lhsStart + 1]);
    for (const direction of side === 0 ? [1, -1] : [side]) {
      const key = boundKey(words[lhsStart], direction > 0);
      const known = this.tightest.get(key);
      if (!known || compare(value, known.value) === direction) this.tightest.set(key, { row: index, value });
    }
  }

  /** Stores a weak row as `lin`, with `added` on top of its own multipliers. */
  store(index: number, added = new Map<number, Fraction>()): void {
    const { numbers, rows } = this.packed;
    const { words, lhsEnd, reasonEnd } = rows.at(index);
    const draft = this.draft.copy(rows, index);
    for (let i = lhsEnd; i < reasonEnd; i += 2) {
      const more = added.get(words[i]);
      added.delete(words[i]);
      const code = more ? numbers.fromFraction(plus(more, numbers.fraction(words[i + 1]))) : words[i + 1];
      draft.reason.pushTerm(words[i], code);
    }
    for (const [row, multiplier] of added) draft.reason.pushTerm(row, numbers.fromFraction(multiplier));
    draft.kind = "lin";
    rows.replace(index, draft);
  }

  /** With the row's own combination in `sum`: the multipliers to add, or why there are none. */
  missingMultipliers(index: number): Map<number, Fraction> | string {
    const { numbers, rows, variables } = this.packed;
    const row = rows.at(index);
    const added = new Map<number, Fraction>();
    if (this.sum.shortfall(row) === undefined) return added;
    if (row.sign === 0) return "it is an equality, and bounds complete only inequalities";
    const bounds = this.bounds.get(index) ?? [];
    const cited = new Map<number, number>();
    for (let i = 0; i < bounds.length; i += 2) cited.set(bounds[i], bounds[i + 1]);
    this.sum.add(row, smallCode(-1));
    for (const column of this.sum.support()) {
      const gap = negate(this.sum.coefficient(column));
      const lower = signOf(gap.n) === row.sign;
      const bound = cited.get(boundKey(column, lower)) ?? this.tightest.get(boundKey(column, lower))?.row;
      const coefficient = bound !== undefined && bound < index ? this.coefficientIn(bound, column) : 0;
      if (bound === undefined || coefficient === 0) {
        const wanted = `${lower ? "lower" : "upper"} bound on ${printable(variables.name(column))}`;
        if (bound === undefined) return `expected an earlier ${wanted} with no assumptions, found none`;
        return `expected an earlier ${wanted}, found row ${bound} cited as one`;
      }
      const multiplier = over(gap, numbers.fraction(coefficient));
      const before = added.get(bound);
      added.set(bound, before ? plus(before, multiplier) : multiplier);
    }
    return added;
  }

  private lhsOf(row: StoredRow): StoredRow {
    return row.isObjective ? this.packed.objective : row;
  }

  /** Zero unless the row is about that column alone. */
  private coefficientIn(index: number, column: number): Code {
    const { words, lhsStart, lhsEnd } = this.lhsOf(this.packed.rows.at(index));
    return lhsEnd - lhsStart === 2 && words[lhsStart] === column ? words[lhsStart + 1] : 0;
  }
}

/** Turns every weak row up to `lastWeak` into a `lin` row, in place. Whether the result is valid is for the check. */
export function* completeWeakRows(packed: Packed, lastWeak: number, bounds: CitedBounds): Work<Packed> {
  const completer = new Completer(packed, bounds);
  const { sum } = completer;
  let uncompleted: Packed["uncompleted"];
  for (let index = 0; index <= lastWeak; index++) {
    const { kind, lhsEnd, reasonEnd } = packed.rows.at(index);
    if (kind === "weak") {
      sum.clear();
      let next = lhsEnd;
      while (next >= 0 && next < reasonEnd) {
        next = sum.addCited(index, next, sum.work + WORK_BETWEEN_YIELDS);
        yield index;
      }
      const added = next < 0 ? undefined : completer.missingMultipliers(index);
      if (typeof added === "string") uncompleted ??= { row: index, cause: added };
      completer.store(index, typeof added === "string" ? undefined : added);
    } else if (index % 256 === 0) yield index;
    completer.noteBound(index);
  }
  return { ...packed, uncompleted };
}

/** The bounds whose multipliers a `lin` row lacks, if with them it would be valid. Nothing is changed. */
export function boundsLeftOut(packed: Packed, index: number): number[] | undefined {
  const completer = new Completer(packed, new Map());
  const { sum } = completer;
  for (let earlier = 0; earlier < index; earlier++) completer.noteBound(earlier);
  const row = packed.rows.at(index);
  const combine = (): number => sum.clear().addCited(index, row.lhsEnd, Infinity);
  combine();
  const added = completer.missingMultipliers(index);
  if (typeof added === "string") return undefined;
  combine();
  for (const [bound, multiplier] of added) sum.add(packed.rows.at(bound), packed.numbers.fromFraction(multiplier));
  return sum.shortfall(row) ? undefined : [...added.keys()];
}
