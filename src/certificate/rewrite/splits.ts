/**
 * Drops the splits of a valid certificate that its proof can do without: where one side never used its assumption, and
 * where an earlier row, such as the node's own bound, already proves the goal. The other side is then left unneeded.
 */
import type { Work } from "../../support/pace.js";
import { Assumptions } from "../assumptions.js";
import { has, IndexSets, largest, members, without, type IndexSet } from "../store/index-set.js";
import { smallCode } from "../store/numbers.js";
import type { Packed } from "../store/packed.js";
import { Draft, type StoredRow } from "../store/rows.js";
import { Sum } from "../store/sum.js";

const ROWS_BETWEEN_YIELDS = 256;
/** How many of a node's assumptions, from the latest, are searched for an earlier proof; and how many proofs each keeps. */
const [ASSUMPTIONS_SEARCHED, PROOFS_KEPT] = [4, 4];

const [UNNEEDED, GOAL_ONLY, AS_STATED] = [0, 1, 2];

/** Whether the row is `lin` of one row, times 1. */
export const isRestatement = ({ kind, words, lhsEnd, reasonEnd }: StoredRow): boolean =>
  kind === "lin" && reasonEnd === lhsEnd + 2 && words[lhsEnd + 1] === smallCode(1);

/** For each row, what the proof needs of it. A row that only passes the goal up the tree need say no more than that. */
function usesOf({ rows, given }: Packed, proving: number): Uint8Array {
  const uses = new Uint8Array(proving + 1);
  uses[proving] = GOAL_ONLY;
  for (let index = proving; index >= given; index--) {
    if (uses[index] === UNNEEDED) continue;
    const row = rows.at(index);
    const { words, lhsEnd, reasonEnd, kind } = row;
    const passed = kind === "uns" || isRestatement(row) ? uses[index] : AS_STATED;
    for (let i = lhsEnd; i < reasonEnd; i += 2) {
      uses[words[i]] = Math.max(uses[words[i]], passed);
      if (kind === "uns") uses[words[i + 1]] = AS_STATED;
    }
  }
  return uses;
}

/** The rows so far that prove the goal under assumptions, by the latest of those. */
class Proofs {
  private readonly byAssumption = new Map<number, number[]>();

  constructor(private readonly assumptions: Assumptions) {}

  add(index: number): void {
    const latest = largest(this.assumptions.of(index)) ?? -1;
    const kept = this.byAssumption.get(latest);
    if (!kept) this.byAssumption.set(latest, [index]);
    else if (kept.length < PROOFS_KEPT) kept.push(index);
  }

  /** One that assumes nothing outside `open`. */
  within(open: IndexSet): number | undefined {
    let rest = open;
    for (let tries = 0; tries < ASSUMPTIONS_SEARCHED; tries++) {
      const latest = largest(rest) ?? -1;
      const fits = (index: number): boolean => members(this.assumptions.of(index)).every((row) => has(open, row));
      const found = this.byAssumption.get(latest)?.find(fits);
      if (found !== undefined || rest === undefined) return found;
      rest = without(rest, latest);
    }
    return undefined;
  }
}

/** Changes the rows in place. Those that `proving` depends on are valid afterwards; others may not be, so trim next. */
export function* dropSplits(packed: Packed, proving: number, goal: StoredRow): Work<void> {
  const { rows, given } = packed;
  const uses = usesOf(packed, proving);
  const assumptions = new Assumptions(packed);
  const proofs = new Proofs(assumptions);
  const [sets, sum, draft] = [new IndexSets(), new Sum(packed), new Draft()];
  /** Rows that now say less than they did, and the unneeded rows that rest on them. */
  const weakened = new Uint8Array(proving + 1);

  /** The one earlier row that makes a split needless. */
  function instead(index: number, [i1, l1, i2, l2]: Int32Array): number | undefined {
    const [first, second] = [assumptions.of(i1), assumptions.of(i2)];
    if (!has(first, l1)) return i1;
    if (!has(second, l2)) return i2;
    return uses[index] === GOAL_ONLY ? proofs.within(sets.union(without(first, l1), without(second, l2))) : undefined;
  }

  for (let index = given; index <= proving; index++) {
    if (index % ROWS_BETWEEN_YIELDS === 0) yield index;
    const row = rows.at(index);
    const { kind, words, lhsStart, lhsEnd, reasonEnd, stride } = row;
    if (uses[index] === UNNEEDED)
      for (let i = lhsEnd; i < reasonEnd; i += stride) weakened[index] |= weakened[words[i]];
    if (uses[index] === UNNEEDED && weakened[index]) continue;

    if (kind === "uns" || isRestatement(row)) {
      const cited = words.slice(lhsEnd, reasonEnd);
      const single = kind === "uns" ? instead(index, cited) : undefined;
      draft.copy(rows, index);
      if (uses[index] === GOAL_ONLY) {
        Object.assign(draft, { sign: goal.sign, rhs: goal.rhs, isObjective: goal.isObjective });
        draft.lhs.length = 0;
        weakened[index] = 1;
      }
      if (single !== undefined) draft.kind = "lin";
      for (const word of single === undefined ? cited : [single, smallCode(1)]) draft.reason.push(word);
      if (single !== undefined || weakened[index]) rows.replace(index, draft);
    }
    if (lhsStart === lhsEnd && !sum.set(rows.at(index)).shortfall(goal)) proofs.add(index);
  }
}
