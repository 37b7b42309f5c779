/** The kept rows and nodes, in the form that data.ts describes. */
import { Assumptions, lastUses } from "../certificate/assumptions.js";
import type { IndexSet } from "../certificate/store/index-set.js";
import type { Packed } from "../certificate/store/packed.js";
import { citedBy } from "./citations.js";
import type { NodeRecord, SetCode } from "./data.js";
import type { Interests, Selection } from "./selection.js";
import type { TreeNode } from "./tree.js";

/** Sets of assumptions that share their parts, since a list for each row costs the square of the tree's depth. */
export class SetCodes {
  readonly unions: SetCode[] = [];
  private readonly byIdentity = new WeakMap<object, SetCode>();
  private readonly byHalves = new Map<string, SetCode>();

  of(set: IndexSet): SetCode {
    if (typeof set !== "object") return set === undefined ? 0 : -1 - set;
    let code = this.byIdentity.get(set);
    if (code !== undefined) return code;
    const halves = [this.of(set.low), this.of(set.high)];
    code = this.byHalves.get(halves.join());
    if (code === undefined) this.byHalves.set(halves.join(), (code = this.unions.push(...halves) / 2));
    this.byIdentity.set(set, code);
    return code;
  }
}

const numbered = (nodes: Set<TreeNode>): Map<TreeNode, number> => new Map([...nodes].map((node, id) => [node, id]));

export function nodeRecords({ nodes }: Selection): NodeRecord[] {
  const ids = numbered(nodes);
  return [...nodes].map(({ parent, children, cost, ...rest }) => ({
    ...rest,
    cost: Number(cost.toPrecision(4)),
    parent: parent ? ids.get(parent)! : -1,
    ...(children.some((child) => !nodes.has(child)) && { cut: true }),
  }));
}

/** Gives the line of each kept row, and for a row that is left out an empty text. */
export function* rowLines(
  packed: Packed,
  selection: Selection,
  interests: Interests,
  sets: SetCodes,
): Generator<string> {
  const { rows } = packed;
  const { statements, reasons } = selection;
  const ids = numbered(selection.nodes);
  const assumptions = new Assumptions(packed, lastUses(packed));
  const cutOff = new Uint8Array(rows.size);

  /** The node itself, or the nearest above it that is kept. */
  function idOf(node: TreeNode): number {
    const path: TreeNode[] = [];
    for (; !ids.has(node); node = node.parent!) path.push(node);
    for (const below of path) ids.set(below, ids.get(node)!);
    return ids.get(node)!;
  }

  for (let index = 0; index < rows.size; index++) {
    const { kind, line } = rows.at(index);
    cutOff[index] = Number(kind === "sol" || citedBy(packed, index).some((cited) => cutOff[cited]));
    const open = assumptions.of(index);
    if (!statements.has(index)) {
      yield "";
      continue;
    }
    const citers = interests.citers(index);
    const kept = statements.size === rows.size ? citers : citers.filter((citer) => statements.has(citer));
    const gaps = kept.map((citer, i) => citer - (kept[i - 1] ?? 0));
    const facts = [line, cutOff[index], sets.of(open), idOf(interests.tree.homeOf(index))];
    yield `[${statements.get(index)},${reasons.get(index) ?? null},${facts},${citers.length},[${gaps}]]\n`;
  }
}
