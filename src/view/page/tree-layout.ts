/** Where each node of the open part of the tree goes. It runs from left to right, and each level is as wide as its labels. */
import { hierarchy, tree } from "d3-hierarchy";
import { labelsOf, type Labels } from "./tree-labels.js";
import type { Item, TreeState } from "./tree-state.js";

export const LINE = 42;
/** An edge bends over this much of a level, and runs straight under its labels. */
export const BEND = 26;
/** How far a closed subtree's wedge reaches past its node. */
export const WEDGE = 20;

export interface Placed {
  readonly item: Item;
  readonly labels: Labels;
  readonly parent?: Placed;
  x: number;
  y: number;
  /** How far its labels reach to the left, and to the right. */
  left: number;
  readonly right: number;
}

/** What is laid out: a node, or room for the text after one, which no other subtree may then take. */
interface Slot {
  readonly placed?: Placed;
  readonly children: Slot[];
}

const ruler = document.createElement("canvas").getContext("2d")!;
// As templates/view.css has it for the tree's larger text.
ruler.font = "11.5px system-ui, sans-serif";
const widthOf = (...texts: string[]): number => Math.max(...texts.map((text) => ruler.measureText(text).width));

/** Each node comes before its children. */
export function layout(state: TreeState): Placed[] {
  const slots = new Map<Item | undefined, Slot>();
  const widths: number[] = [];
  const levelOf = ({ depth }: Item): number => depth - state.top.depth;
  const all = state.visible().map((item) => {
    const labels = labelsOf(item, state);
    const text = widthOf(labels.result, labels.closed);
    const right = state.isOpen(item) ? 12 : (labels.closed ? WEDGE : 5) + 16 + text;
    const placed: Placed = { item, labels, parent: slots.get(item.parent)?.placed, x: 0, y: 0, left: 0, right };
    slots.set(item, { placed, children: [] });
    slots.get(item.parent)?.children.push(slots.get(item)!);
    widths[levelOf(item)] = Math.max(widths[levelOf(item)] ?? 0, 16 + widthOf(labels.over, labels.under));
    return placed;
  });
  for (const placed of all) {
    placed.left = widths[levelOf(placed.item)];
    placed.x = (placed.parent ? placed.parent.x + BEND : 0) + placed.left;
    let slot = slots.get(placed.item)!;
    if (slot.children.length > 0) continue;
    for (let level = levelOf(placed.item) + 1, room = BEND; room < placed.right && level < widths.length; level++) {
      slot = slot.children[0] = { children: [] };
      room += BEND + widths[level];
    }
  }
  const tidy = tree<Slot>()
    .nodeSize([LINE, 1])
    .separation(() => 1);
  for (const { data, x } of tidy(hierarchy(slots.get(state.top)!))) if (data.placed) data.placed.y = x;
  return all;
}
