/**
 * A derivation shares rows, and a tree cannot. So each derived row gets one owner, a later row that it counts towards:
 * a split of which it is a branch, or else the nearest row that owns, at any remove, all the rows that cite it.
 */
import type { Packed } from "../certificate/store/packed.js";
import type { Work } from "../support/pace.js";

const NONE = -1;
export const ROWS_BETWEEN_YIELDS = 256;

/** Trees that grow by leaves, with skew-binary jumps, so that a common ancestor costs the logarithm of the depth. */
class Forest {
  readonly parent: Int32Array;
  private readonly depth: Int32Array;
  private readonly jump: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).fill(NONE);
    this.depth = new Int32Array(size);
    this.jump = Int32Array.from(this.depth, (_, node) => node);
  }

  attach(node: number, parent: number): void {
    const { depth, jump } = this;
    const far = jump[parent];
    this.parent[node] = parent;
    depth[node] = depth[parent] + 1;
    jump[node] = depth[parent] - depth[far] === depth[far] - depth[jump[far]] ? jump[far] : parent;
  }

  /** Of two nodes of one tree. */
  commonAncestor(a: number, b: number): number {
    const { parent, depth, jump } = this;
    if (depth[a] < depth[b]) [a, b] = [b, a];
    while (depth[a] > depth[b]) a = depth[jump[a]] >= depth[b] ? jump[a] : parent[a];
    while (a !== b) [a, b] = jump[a] === jump[b] ? [parent[a], parent[b]] : [jump[a], jump[b]];
    return a;
  }
}

/**
 * Gives the owner of each derived row. Two more indices are the roots: `size` owns the needed rows, and `size + 1` the
 * others. A citation counts only if it points backwards, and both rows are needed or neither is.
 */
export function* ownersOf({ rows, given }: Packed, needed: Uint8Array): Work<Int32Array> {
  const forest = new Forest(rows.size + 2);
  const owners = new Int32Array(rows.size).fill(NONE);
  const isBranch = new Uint8Array(rows.size);
  for (let index = rows.size - 1; index >= given; index--) {
    if (owners[index] === NONE) owners[index] = needed[index] ? rows.size : rows.size + 1;
    forest.attach(index, owners[index]);
    const { kind, words, lhsEnd, reasonEnd, stride } = rows.at(index);
    for (let i = lhsEnd; i < reasonEnd; i += stride) {
      const cited = words[i];
      if (cited < given || cited >= index || isBranch[cited] || needed[cited] !== needed[index]) continue;
      if (kind === "uns" && (i - lhsEnd) % 2 === 0) isBranch[cited] = 1;
      owners[cited] = isBranch[cited] || owners[cited] === NONE ? index : forest.commonAncestor(owners[cited], index);
    }
    if (index % ROWS_BETWEEN_YIELDS === 0) yield rows.size - index;
  }
  return owners;
}
