/** What is written at a node of the tree. */
import { printable } from "../../support/text.js";
import { count } from "../data.js";
import { clipped, statementText } from "./algebra.js";
import { isAbsurd } from "./arithmetic.js";
import { absence } from "./links.js";
import { proof, summary, type PageRow } from "./proof.js";
import { items, type Item } from "./tree-state.js";

const CONDITION_LENGTH = 18;
const RESULT_LENGTH = 36;

export interface Labels {
  /** Over the edge that leads to the node: what it supposes, or else what it is. */
  readonly over: string;
  /** Under that edge: its size. */
  readonly under: string;
  /** What it establishes, which for a leaf is how it closes. */
  readonly result: string;
  readonly tone: "absurd" | "bound" | "plain" | "fails";
  /** For a tooltip and a screen reader. */
  readonly whole: string;
}

/** Of the cost of the rows that are needed. */
export const shareOf = ({ cost }: Item): number => (items[0].cost > 0 ? cost / items[0].cost : 0);

function sizeText(item: Item): string {
  if (item.repeat) return item.row! >= summary.given && item.row! < summary.size ? "shared" : "";
  const share = 100 * shareOf(item);
  const rows = count(item.rows, "row");
  if (item.isSpare || share === 0) return item.rows > 0 ? rows : "";
  return `${share < 0.1 ? "<0.1" : share.toFixed(share < 9.95 ? 1 : 0)}% · ${rows}`;
}

function overText({ kind, condition, row }: Item, length: number): string {
  if (kind === "claim") return "the claim";
  if (kind === "spare") return "not needed";
  if (kind === "group") return "lemmas";
  if (kind === "lemma") return clipped(printable(proof.row(row)?.name ?? ""), length);
  const supposed = proof.row(condition);
  return supposed ? statementText(supposed, length) : absence(condition!);
}

function resultOf(row: PageRow): Pick<Labels, "result" | "tone"> {
  if (!row.isObjective && isAbsurd(row))
    return { result: row.cutOff ? "no better point" : "infeasible", tone: "absurd" };
  const result = statementText(row, RESULT_LENGTH);
  if (row.kind === "asm") return { result: `${result}, as supposed`, tone: "plain" };
  return { result, tone: row.isObjective ? "bound" : "plain" };
}

export function labelsOf(item: Item): Labels {
  const row = proof.row(item.row);
  const found = row
    ? resultOf(row)
    : { result: item.row === undefined ? "" : absence(item.row), tone: "plain" as const };
  const fails =
    item.kind === "claim" ? typeof summary.fault === "string" : item.row !== undefined && item.row === summary.fault;
  const under = sizeText(item);
  const whole = [
    overText(item, 200),
    row && `${printable(row.name)} (row ${row.index})${fails ? " fails" : ""}: ${found.result}`,
    under,
    item.splits > 0 && count(item.splits, "split"),
    item.cut && "the rest was left out",
  ];
  return {
    over: overText(item, CONDITION_LENGTH),
    under,
    result: fails ? `fails${found.result && `: ${found.result}`}` : found.result,
    tone: fails ? "fails" : found.tone,
    whole: whole.filter(Boolean).join("\n"),
  };
}
