/** The tree that a page draws. Every split is in it once, and every derived row counts towards one node. */
import type { Packed } from "../certificate/store/packed.js";
import type { Work } from "../support/pace.js";
import type { NodeRecord, Size } from "./data.js";
import { ownersOf } from "./owners.js";

export interface TreeNode extends Omit<NodeRecord, "parent" | "cut"> {
  parent?: TreeNode;
  readonly children: TreeNode[];
}

export interface Tree {
  readonly root: TreeNode;
  /** The node that a row counts towards. A problem's row has the root. */
  homeOf(row: number): TreeNode;
}

export interface TreeRequest {
  readonly needed: Uint8Array;
  /** Rows that get a node even if they are neither a split nor a branch of one. */
  readonly shown: readonly number[];
  /** Of a derived row. */
  readonly costOf: (row: number) => number;
}

/** The most lemmas that hang on a row itself, and the most children of a group. */
const DIRECT_LEMMAS = 2;
const GROUP_CHILDREN = 12;
const NOTHING: Size = { rows: 0, splits: 0, cost: 0 };

const plus = (a: Size, b: Size): Size => ({
  rows: a.rows + b.rows,
  splits: a.splits + b.splits,
  cost: a.cost + b.cost,
});

function adopt(parent: TreeNode, child: TreeNode): TreeNode {
  child.parent = parent;
  parent.children.push(child);
  return child;
}

/** Hangs the nodes on `parent`, through as many levels of groups as it takes. */
function spread(parent: TreeNode, nodes: readonly TreeNode[]): void {
  let each = 1;
  while (each * GROUP_CHILDREN < nodes.length) each *= GROUP_CHILDREN;
  for (let i = 0; i < nodes.length; i += each) adopt(parent, gathered(nodes.slice(i, i + each)));
}

function gathered(nodes: readonly TreeNode[]): TreeNode {
  if (nodes.length === 1) return nodes[0];
  const group: TreeNode = { kind: "group", ...nodes.reduce(plus, NOTHING), children: [] };
  spread(group, nodes);
  return group;
}

/** The costliest lemma stays in sight, since under a row that only rounds or restates it is the search tree itself. */
function hangLemmas(parent: TreeNode, lemmas: TreeNode[]): void {
  lemmas.sort((a, b) => b.cost - a.cost);
  if (parent.kind === "spare" || lemmas.length <= DIRECT_LEMMAS) return spread(parent, lemmas);
  if (parent.children.length === 0) adopt(parent, lemmas.shift()!);
  adopt(parent, gathered(lemmas));
}

function sizesOf({ rows, given }: Packed, owners: Int32Array, costOf: TreeRequest["costOf"]): (row: number) => Size {
  const [counts, splits, costs] = [0, 1, 2].map(() => new Float64Array(rows.size + 2));
  for (let index = given; index < rows.size; index++) {
    counts[owners[index]] += ++counts[index];
    splits[owners[index]] += splits[index] += Number(rows.at(index).kind === "uns");
    costs[owners[index]] += costs[index] += costOf(index);
  }
  return (row) => ({ rows: counts[row], splits: splits[row], cost: costs[row] });
}

export function* treeOf(packed: Packed, { needed, shown, costOf }: TreeRequest): Work<Tree> {
  const { rows, given } = packed;
  const owners = yield* ownersOf(packed, needed);
  const sizeOf = sizesOf(packed, owners, costOf);
  const root: TreeNode = { kind: "claim", ...sizeOf(rows.size), children: [] };
  const spare: TreeNode = { kind: "spare", ...sizeOf(rows.size + 1), children: [] };
  const homes = new Array<TreeNode | undefined>(rows.size).fill(undefined).concat(root, spare);
  const lemmas = new Map<TreeNode, TreeNode[]>();

  function addLemma(row: number, parent: TreeNode): TreeNode {
    const node: TreeNode = { kind: "lemma", row, ...sizeOf(row), children: [] };
    if (!lemmas.get(parent)?.push(node)) lemmas.set(parent, [node]);
    return node;
  }

  function addBranch(split: number, row: number, condition: number): void {
    const isOwn = owners[row] === split && !homes[row];
    const size = isOwn ? sizeOf(row) : { ...NOTHING, repeat: true as const };
    const node = adopt(homes[split]!, { kind: "branch", row, condition, ...size, children: [] });
    if (isOwn) homes[row] = node;
  }

  for (const row of shown) if (row < given) homes[row] ??= addLemma(row, root);
  for (let index = rows.size - 1; index >= given; index--) {
    const { kind, words, lhsEnd } = rows.at(index);
    const above = homes[owners[index]]!;
    homes[index] ??= kind === "uns" || shown.includes(index) ? addLemma(index, above) : above;
    if (kind !== "uns") continue;
    // The case with ≤ comes first, whichever the file names first.
    const first = words[lhsEnd + 1];
    const order = first < rows.size && rows.at(first).sign > 0 ? [2, 0] : [0, 2];
    for (const at of order) addBranch(index, words[lhsEnd + at], words[lhsEnd + at + 1]);
  }
  for (const [parent, nodes] of lemmas) hangLemmas(parent, nodes);
  if (spare.rows > 0) adopt(root, spare);
  return { root, homeOf: (row) => homes[row] ?? root };
}
