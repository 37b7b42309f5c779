/** The assumptions of each row, and where each row is last cited. A citation that points forwards counts for nothing. */
import { IndexSets, without, type IndexSet } from "./store/index-set.js";
import type { Packed } from "./store/packed.js";

/** For each row, the last row that cites it, or 0 if none does. */
export function lastUses({ rows, given }: Packed): Int32Array {
  const last = new Int32Array(rows.size);
  for (let index = given; index < rows.size; index++) {
    const { words, lhsEnd, reasonEnd, stride } = rows.at(index);
    for (let i = lhsEnd; i < reasonEnd; i += stride) if (words[i] < index) last[words[i]] = index;
  }
  return last;
}

/** Works through the rows in order, as far as it is asked. */
export class Assumptions {
  private readonly algebra = new IndexSets();
  private readonly sets: IndexSet[] = [];

  /** Given `last`, as from `lastUses`, a row's set is forgotten once no later row needs it. */
  constructor(
    private readonly packed: Packed,
    private readonly last?: Int32Array,
  ) {}

  of(index: number): IndexSet {
    while (this.sets.length <= index) this.sets.push(this.derive(this.sets.length));
    return this.sets[index];
  }

  private derive(index: number): IndexSet {
    if (this.last?.[index - 1] === 0) this.sets[index - 1] = undefined;
    const { kind, words, lhsEnd, reasonEnd } = this.packed.rows.at(index);
    if (kind === "asm") return index;
    let set: IndexSet;
    for (let i = lhsEnd; i < reasonEnd; i += 2) {
      const cited = words[i] < index ? this.sets[words[i]] : undefined;
      if (cited !== undefined) set = this.algebra.union(set, kind === "uns" ? without(cited, words[i + 1]) : cited);
    }
    if (this.last) {
      const stride = kind === "uns" ? 1 : 2;
      for (let i = lhsEnd; i < reasonEnd; i += stride) {
        if (words[i] < index && this.last[words[i]] === index) this.sets[words[i]] = undefined;
      }
    }
    return set;
  }
}
