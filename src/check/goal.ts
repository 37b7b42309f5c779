/** The end of a proof: a row with no assumptions that dominates the goal. */
import { Assumptions } from "../certificate/assumptions.js";
import { members, type IndexSet } from "../certificate/store/index-set.js";
import { smallCode } from "../certificate/store/numbers.js";
import type { Packed } from "../certificate/store/packed.js";
import { compare, ONE, type Fraction, type Ratio } from "../exact/ratio.js";
import { Draft, loneRow, type StoredRow } from "../certificate/store/rows.js";
import { Sum } from "../certificate/store/sum.js";
import type { Certificate } from "../certificate/types.js";
import type { Row } from "../problem/types.js";
import { bestText, dualSign, type Best } from "./solutions.js";
import { numberText, rowsText, rowText, senseText, shortfallText } from "./wording.js";

function goalOf(packed: Pick<Packed, "claim" | "direction">): { sign: 1 | -1; rhs: Ratio } | undefined {
  const { claim } = packed;
  if (claim.kind === "infeasible") return { sign: 1, rhs: ONE };
  const sign = dualSign(packed);
  const rhs = sign > 0 ? claim.lower : claim.upper;
  return rhs && { sign, rhs };
}

/** What the proving row must dominate. An infinite dual bound has no goal. */
export function goalRow({ problem, claim }: Pick<Certificate, "problem" | "claim">): Row | undefined {
  const goal = goalOf({ claim, direction: problem.direction });
  const lhs = claim.kind === "infeasible" ? { indices: [], values: [] } : problem.objective;
  return goal && { name: "RTP", ...goal, lhs };
}

export function goalDraft(packed: Packed): Draft | undefined {
  const goal = goalOf(packed);
  if (!goal) return undefined;
  const draft = new Draft();
  draft.setName(Buffer.from("RTP"));
  draft.sign = goal.sign;
  draft.rhs = packed.numbers.fromFraction(goal.rhs);
  draft.isObjective = packed.claim.kind === "range";
  return draft;
}

/** Is shown each row in turn, and keeps the first that proves the goal. */
export class GoalSearch {
  proving?: number;
  private readonly goal?: StoredRow;
  /** For the message: the last row that would do but for its assumptions, and the best bound that has none. */
  private assuming?: { readonly row: number; readonly assumptions: IndexSet };
  private nearest?: { readonly row: number; readonly rhs: Fraction };

  constructor(
    private readonly packed: Packed,
    private readonly sum = new Sum(packed),
  ) {
    const draft = goalDraft(packed);
    this.goal = draft && loneRow(draft);
  }

  get isOver(): boolean {
    return !this.goal || this.proving !== undefined;
  }

  consider(index: number, assumptions: IndexSet): void {
    const { goal, packed, sum } = this;
    if (!goal || this.isOver || (packed.strict && index < packed.rows.size - 1)) return;
    if (assumptions !== undefined) {
      this.assuming = { row: index, assumptions };
      return;
    }
    const shortfall = sum.set(packed.rows.at(index)).shortfall(goal);
    if (!shortfall) this.proving = index;
    else if (shortfall === "rhs" && (!this.nearest || compare(sum.rhs, this.nearest.rhs) === goal.sign)) {
      this.nearest = { row: index, rhs: sum.rhs };
    }
  }

  /** Once every row has been considered: why the claim does not follow, if it does not. */
  cause(best: Best | undefined): string | undefined {
    const { goal, packed } = this;
    if (!goal) return undefined;
    const bound = packed.numbers.fraction(goal.rhs);
    const statement = `${goal.isObjective ? "OBJ" : "0"} ${senseText(goal.sign)} ${numberText(bound)}`;
    if (this.proving === undefined) {
      const subject = packed.strict ? "the last row does not prove" : "no row proves";
      return `${subject} the goal ${statement}: ${this.nearMiss(goal)}`;
    }
    // After a cutoff, derived rows say nothing about the listed solutions themselves.
    if (!best || compare(bound, best.value) !== goal.sign) return undefined;
    return `a listed solution breaks the claim: expected ${statement}, found ${bestText(packed, best)}`;
  }

  private nearMiss(goal: StoredRow): string {
    const { packed, sum, assuming } = this;
    const last = packed.rows.size - 1;
    if (last < 0) return "expected a row, found none";
    if (assuming && !sum.set(packed.rows.at(assuming.row)).shortfall(goal)) {
      const open = rowsText(packed, members(assuming.assumptions));
      return `${rowText(packed, assuming.row)} dominates it, but leaves assumptions open: expected none, found ${open}`;
    }
    sum.clear().add(packed.rows.at(last), smallCode(-1));
    if (!sum.shortfall(goal)) {
      const way = `Add a row that states the goal, with the reason { lin 1 ${last} -1 }`;
      return `the last row, ${rowText(packed, last)}, is the goal times -1, and domination does not scale. ${way}`;
    }
    const index = this.nearest?.row ?? last;
    const shortfall = sum.set(packed.rows.at(index)).shortfall(goal) ?? "rhs";
    const subject = this.nearest ? "the best bound with no assumptions" : "the last row";
    return `in ${subject}, ${rowText(packed, index)}, ${shortfallText(packed, sum, goal, shortfall)}`;
  }
}

/** The first row that proves the goal, or the last row if strict or if none does. Absent with no goal or no row. */
export function provingRow(certificate: Certificate): number | undefined {
  const packed = certificate.packed;
  if (!goalOf(packed) || certificate.size === 0) return undefined;
  const search = new GoalSearch(packed);
  const assumptions = new Assumptions(packed);
  for (let index = 0; index < certificate.size && !search.isOver; index++)
    search.consider(index, assumptions.of(index));
  return search.proving ?? certificate.size - 1;
}
