/** From a valid certificate to a smaller one of the same claim. The rewrites are not trusted: the result is checked. */
import { shortenNumbers } from "../certificate/rewrite/shorten/shorten.js";
import { dropSplits } from "../certificate/rewrite/splits.js";
import { trim } from "../certificate/rewrite/trim.js";
import type { Packed } from "../certificate/store/packed.js";
import { loneRow } from "../certificate/store/rows.js";
import type { Work } from "../support/pace.js";
import { goalDraft } from "./goal.js";
import { judge } from "./validity.js";

export interface Reduced {
  /** It ends in its proving row. */
  readonly packed: Packed;
  /** Set if a rewrite went wrong, and `packed` is only trimmed. */
  readonly fault?: string;
}

/** Uses `packed` up, since splits are dropped in place. */
export function* reduce(packed: Packed, proving: number | undefined): Work<Reduced> {
  const trimmed = trim(packed, proving);
  const draft = goalDraft(packed);
  if (!draft || proving === undefined || proving < packed.given) return { packed: trimmed };
  const goal = loneRow(draft);
  yield* dropSplits(packed, proving, goal);
  const shortened = yield* shortenNumbers(trim(packed, proving));
  // With fewer bounds cited, more assumptions have gone unused.
  yield* dropSplits(shortened, shortened.rows.size - 1, goal);
  const reduced = trim(shortened, shortened.rows.size - 1);
  const { fault } = yield* judge(reduced);
  return fault ? { packed: trimmed, fault: fault.message } : { packed: reduced };
}
