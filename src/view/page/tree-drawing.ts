/** The open part of the tree as SVG. An edge is as thick as the subtree after it is costly. */
import { svg } from "./dom.js";
import { shareOf } from "./tree-labels.js";
import { BEND, layout, LINE, WEDGE, type Placed } from "./tree-layout.js";
import { pathFrom, type Item, type TreeState } from "./tree-state.js";

const MARGIN = { across: 20, down: 34 };
const THINNEST = 1.25;
const THICKEST = 9;

export const elementId = ({ id }: Item): string => `node-${id}`;

const thickness = (item: Item): number =>
  THINNEST + (item.isSpare ? 0 : (THICKEST - THINNEST) * Math.sqrt(shareOf(item)));

const classes = (...names: (string | false)[]): string => names.filter(Boolean).join(" ");

function edge({ item, x, y, left, parent }: Placed, isOnPath: boolean): SVGElement {
  // Beside the two cases of a split, anything else that a node rests on is dashed.
  const isAside = item.kind !== "branch" && !!parent && parent.item.children[0] !== item;
  const start = parent
    ? `M${parent.x},${parent.y}C${parent.x + BEND / 2},${parent.y} ${parent.x + BEND / 3},${y} `
    : "M";
  return svg("path", {
    class: classes(
      "edge",
      isAside && "aside",
      item.isSpare && "dim",
      isOnPath && "on-path",
      item.holdsFault && "to-fault",
    ),
    d: `${start}${x - left},${y}H${x}`,
    "stroke-width": thickness(item),
  });
}

/** A wedge stands for a closed subtree, and grows with the number of its splits. */
function wedge({ splits, children }: Item): SVGElement {
  const half = Math.min(17, 5 + 1.3 * Math.log2(1 + splits));
  return svg("path", { class: classes("wedge", children.length === 0 && "cut"), d: `M0,0L${WEDGE},${-half}V${half}Z` });
}

function node({ item, labels, x, y, left, right }: Placed, state: TreeState): SVGElement {
  const { over, under, result, closed, tone, whole } = labels;
  const isOpen = state.isOpen(item);
  const gap = thickness(item) / 2;
  const text = (className: string, x: number, y: number, content: string): SVGElement | false =>
    !!content && svg("text", { class: className, x, y }, content);
  const after = closed ? WEDGE + 7 : 12;
  const attributes = {
    id: elementId(item),
    class: classes("node", tone, item.isSpare && "dim", item.holdsFault && "to-fault"),
    transform: `translate(${x},${y})`,
    role: "treeitem",
    "aria-level": item.depth + 1,
    "aria-selected": item === state.cursor,
    ...(item.children.length > 0 && { "aria-expanded": isOpen }),
  };
  return svg(
    "g",
    attributes,
    svg("title", {}, whole),
    svg("rect", { class: "frame", x: -left - 2, y: 1 - LINE / 2, width: left + 2 + right, height: LINE - 2, rx: 7 }),
    text("over", -11, -gap - 4, over),
    text("size under", -11, gap + 11, under),
    !isOpen && [text("result", after, closed ? -2 : 4, result), text("size", after, result ? 12 : 4, closed)],
    svg(
      "g",
      { class: "knob" },
      svg("rect", { x: -9, y: -14, width: closed ? WEDGE + 12 : 20, height: 28 }),
      !!closed && wedge(item),
      svg("circle", { r: Math.max(4.5, gap + 2.5) }),
    ),
  );
}

export const widthOf = (placed: readonly Placed[]): number =>
  Math.max(...placed.map(({ x, right }) => x + right)) + 2 * MARGIN.across;

export function drawing(state: TreeState, zoom: number): SVGElement {
  const placed = layout(state);
  const top = Math.min(...placed.map(({ y }) => y)) - MARGIN.down;
  const height = Math.max(...placed.map(({ y }) => y)) + MARGIN.down - top;
  const width = widthOf(placed);
  const path = new Set(pathFrom(state.cursor));
  const isStressed = ({ item }: Placed): number => Number(path.has(item) || item.holdsFault);
  const edges = placed.toSorted((a, b) => isStressed(a) - isStressed(b)).map((one) => edge(one, path.has(one.item)));
  return svg(
    "svg",
    {
      viewBox: `${-MARGIN.across} ${top} ${width} ${height}`,
      width: width * zoom,
      height: height * zoom,
      role: "none",
    },
    svg("g", { "aria-hidden": true }, edges),
    placed.map((one) => node(one, state)),
  );
}
