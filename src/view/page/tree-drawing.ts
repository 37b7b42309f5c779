/** The open part of the tree as SVG, from left to right. An edge is as thick as the subtree after it is costly. */
import { hierarchy, tree, type HierarchyPointNode } from "d3-hierarchy";
import { count } from "../data.js";
import { svg } from "./dom.js";
import { labelsOf, shareOf, type Labels } from "./tree-labels.js";
import { pathFrom, type Item, type TreeState } from "./tree-state.js";

const LINE = 44;
const LEVEL = 158;
/** An edge bends over this much of a level, and runs straight under its labels. */
const BEND = 36;
const LABEL = LEVEL - BEND;
const MARGIN = { left: LABEL + 12, right: 340, vertical: 34 };
const THICKEST = 9;
/** A closed subtree reaches so far past its node, and a character is about so wide. */
const WEDGE = 22;
const CHARACTER = 6.8;

type Placed = HierarchyPointNode<Item>;

export const elementId = ({ id }: Item): string => `node-${id}`;

const thickness = (item: Item): number => 1.25 + (item.isSpare ? 0 : (THICKEST - 1.25) * Math.sqrt(shareOf(item)));

const classes = (...names: (string | false)[]): string => names.filter(Boolean).join(" ");

function edge({ data: item, x, y, parent }: Placed, isOnPath: boolean): SVGElement {
  const start = parent
    ? `M${parent.y},${parent.x}C${parent.y + BEND / 2},${parent.x} ${parent.y + BEND / 3},${x} `
    : "M";
  return svg("path", {
    class: classes("edge", item.kind, item.isSpare && "dim", isOnPath && "on-path", item.holdsFault && "to-fault"),
    d: `${start}${y - LABEL},${x}H${y}`,
    "stroke-width": thickness(item),
  });
}

/** A wedge stands for a closed subtree, and grows with the number of its splits. */
function wedge({ splits, cut, children }: Item): SVGElement {
  const half = Math.min(17, 5 + 1.3 * Math.log2(1 + splits));
  return svg("path", {
    class: classes("wedge", !!cut && children.length === 0 && "cut"),
    d: `M0,0L${WEDGE},${-half}V${half}Z`,
  });
}

function afterNode(item: Item, { result }: Labels, isClosed: boolean): { text: string; lines: SVGElement[] } {
  const splits = item.splits > 0 ? count(item.splits, "split") : "";
  const detail = !isClosed ? "" : item.children.length === 0 ? `${splits || "the rest"} left out` : splits;
  const x = isClosed ? WEDGE + 7 : 12;
  const both = !!result && !!detail;
  return {
    text: result.length > detail.length ? result : detail,
    lines: [
      svg("text", { class: "result", x, y: both ? -2 : 4 }, result),
      svg("text", { class: "size", x, y: both ? 12 : 4 }, detail),
    ],
  };
}

function node({ data: item, x, y, depth }: Placed, state: TreeState): SVGElement {
  const labels = labelsOf(item);
  const isOpen = state.isOpen(item);
  const isClosed = !isOpen && (item.children.length > 0 || !!item.cut);
  const after = isOpen ? undefined : afterNode(item, labels, isClosed);
  const reach = after ? (isClosed ? WEDGE : 5) + 16 + CHARACTER * after.text.length : 12;
  const gap = thickness(item) / 2;
  const under = depth === 0 && item.parent ? `‹ ${count(item.depth, "level")} up` : labels.under;
  const attributes = {
    id: elementId(item),
    class: classes("node", labels.tone, item.isSpare && "dim", item.holdsFault && "to-fault", isOpen && "open"),
    transform: `translate(${y},${x})`,
    role: "treeitem",
    "aria-level": item.depth + 1,
    "aria-selected": item === state.cursor,
    ...(item.children.length > 0 && { "aria-expanded": isOpen }),
  };
  return svg(
    "g",
    attributes,
    svg("title", {}, labels.whole),
    svg("rect", { class: "frame", x: -LABEL - 4, y: 1 - LINE / 2, width: LABEL + 4 + reach, height: LINE - 2, rx: 7 }),
    svg("text", { class: "over", x: -10, y: -gap - 4 }, labels.over),
    svg("text", { class: "size under", x: -10, y: gap + 12 }, under),
    after?.lines,
    svg(
      "g",
      { class: "knob" },
      svg("rect", { x: -9, y: -14, width: isClosed ? WEDGE + 12 : 20, height: 28 }),
      isClosed && wedge(item),
      svg("circle", { r: Math.max(4.5, gap + 2.5) }),
    ),
  );
}

export function drawing(state: TreeState, zoom: number): SVGElement {
  const layout = tree<Item>()
    .nodeSize([LINE, LEVEL])
    .separation(() => 1);
  const placed: Placed[] = [];
  layout(hierarchy(state.top, (item) => (state.isOpen(item) ? item.children : undefined))).eachBefore((one) =>
    placed.push(one),
  );
  const top = Math.min(...placed.map(({ x }) => x)) - MARGIN.vertical;
  const height = Math.max(...placed.map(({ x }) => x)) + MARGIN.vertical - top;
  const width = MARGIN.left + Math.max(...placed.map(({ y }) => y)) + MARGIN.right;
  const path = new Set(pathFrom(state.cursor));
  const isStressed = ({ data }: Placed): number => Number(path.has(data) || data.holdsFault);
  const edges = placed.toSorted((a, b) => isStressed(a) - isStressed(b)).map((one) => edge(one, path.has(one.data)));
  return svg(
    "svg",
    { viewBox: `${-MARGIN.left} ${top} ${width} ${height}`, width: width * zoom, height: height * zoom, role: "none" },
    svg("g", { "aria-hidden": true }, edges),
    placed.map((one) => node(one, state)),
  );
}
