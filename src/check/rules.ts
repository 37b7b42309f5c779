/** The rule for each reason. A rule gives what is wrong with a derived row, or nothing if the row is valid. */
import type { Packed } from "../certificate/store/packed.js";
import { compare, isInteger, type Fraction } from "../exact/ratio.js";
import type { StoredRow } from "../certificate/store/rows.js";
import { Sum } from "../certificate/store/sum.js";
import { dualSign, type Best } from "./solutions.js";
import {
  differenceText,
  nonIntegralText,
  numberText,
  rowText,
  senseText,
  shortfallText,
  unsuitableText,
} from "./wording.js";

type Cause = string | undefined;

const shifted = ({ n, d }: Fraction, by: number): Fraction => ({ n: n + BigInt(by) * d, d });

export class Rules {
  readonly sum: Sum;
  /** What a `sol` row may take as a bound on the objective. The best solution gives the tightest. */
  private readonly cutoff?: Fraction;

  constructor(
    private readonly packed: Packed,
    best: Best | undefined,
  ) {
    this.sum = new Sum(packed);
    const integral = !packed.strict && this.sum.objectiveIsIntegral;
    this.cutoff = best && (integral ? shifted(best.value, -dualSign(packed)) : best.value);
  }

  /** Every cited row comes before the row that cites it. */
  order(index: number, { words, lhsEnd, reasonEnd, stride }: StoredRow): Cause {
    for (let i = lhsEnd; i < reasonEnd; i += stride) {
      if (words[i] < index) continue;
      if (words[i] === index) return "expected only earlier rows to be cited, found the row itself";
      const found = words[i] < this.packed.rows.size ? rowText(this.packed, words[i]) : `${words[i]}, which is no row`;
      return `expected only earlier rows to be cited, found ${found}`;
    }
    return undefined;
  }

  /** For `lin` and `rnd`, once `sum` holds the combination. */
  combination(row: StoredRow): Cause {
    const { packed, sum } = this;
    if (sum.sign === undefined) return unsuitableText(packed, row);
    if (row.kind === "lin") return this.dominance("the combination", row);
    if (sum.sign === 0) return "the combination cannot be rounded: expected an inequality, found an equality";
    const column = sum.nonIntegralColumn();
    if (column !== undefined) return `the combination cannot be rounded: ${nonIntegralText(packed, sum, column)}`;
    sum.round();
    return this.dominance("the rounded combination", row);
  }

  unsplit(row: StoredRow): Cause {
    const { packed } = this;
    const { words, lhsEnd } = row;
    const cause = this.branch(words[lhsEnd], row) ?? this.branch(words[lhsEnd + 2], row);
    if (cause) return cause;
    const first = words[lhsEnd + 1];
    const second = words[lhsEnd + 3];
    const flaw = this.split(packed.rows.at(first), packed.rows.at(second));
    return flaw && `${rowText(packed, first)} and ${rowText(packed, second)} are not a split: ${flaw}`;
  }

  solution(row: StoredRow): Cause {
    if (!this.cutoff) return "expected a solution to take the bound from, found none in SOL";
    this.sum.setBound(dualSign(this.packed) > 0 ? -1 : 1, this.cutoff);
    return this.dominance("the bound from the best solution", row);
  }

  private branch(index: number, row: StoredRow): Cause {
    const shortfall = this.sum.set(this.packed.rows.at(index)).shortfall(row);
    return shortfall && this.dominance(`the branch ${rowText(this.packed, index)}`, row);
  }

  private split(a: StoredRow, b: StoredRow): Cause {
    const { packed, sum } = this;
    if (a.sign * b.sign !== -1) return `expected <= and >=, found ${senseText(a.sign)} and ${senseText(b.sign)}`;
    if (!sum.set(b).hasLhsOf(a)) return differenceText(packed, sum, a);
    const column = sum.nonIntegralColumn();
    if (column !== undefined) return nonIntegralText(packed, sum, column);
    const below = packed.numbers.fraction(a.sign < 0 ? a.rhs : b.rhs);
    const above = packed.numbers.fraction(a.sign < 0 ? b.rhs : a.rhs);
    if (isInteger(below) && compare(shifted(below, 1), above) === 0) return undefined;
    return `expected <= d and >= d + 1 for an integer d, found <= ${numberText(below)} and >= ${numberText(above)}`;
  }

  private dominance(subject: string, row: StoredRow): Cause {
    const shortfall = this.sum.shortfall(row);
    return shortfall && `${subject} does not dominate the row: ${shortfallText(this.packed, this.sum, row, shortfall)}`;
  }
}
