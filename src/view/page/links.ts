/** Addresses within the page, and links to them. */
import { printableLines } from "../../support/text.js";
import { ROW_MENTION, type Place } from "../data.js";
import { name, statement } from "./algebra.js";
import { el, pagedList, type Child } from "./dom.js";
import { proof, summary } from "./proof.js";

export const addressOf = (place: Place): string => (typeof place === "number" ? `#row-${place}` : `#${place}`);

export function placeAt(address: string): Place | undefined {
  if (address === "#SOL" || address === "#RTP") return address.slice(1) as Place;
  return /^#row-\d{1,15}$/.test(address) ? Number(address.slice("#row-".length)) : undefined;
}

export function link(place: Place, className: string, ...children: Child[]): HTMLAnchorElement {
  const element = el("a", className, children);
  element.href = addressOf(place);
  return element;
}

export const absence = (index: number): string => (index < summary.size ? "left out" : "no such row");

/** By name and number, since names may repeat. */
export function rowLink(index: number): HTMLElement {
  const row = proof.row(index);
  if (!row) return el("span", "row-link absent", `row ${index} (${absence(index)})`);
  const state = summary.fault === index ? " fails" : row.needed ? "" : " spare";
  return link(index, `row-link${state}`, name(row.name), el("small", "", ` ${index}`));
}

export const rowList = (indices: readonly number[], first: number): HTMLElement =>
  pagedList("rows", indices, first, (index) => {
    const row = proof.row(index);
    return [rowLink(index), row && el("span", row.needed ? "" : "spare", statement(row))];
  });

/** A message of the check, in which each row that it mentions is a link. */
export const message = (text: string): Child =>
  printableLines(text)
    .split(ROW_MENTION)
    .map((part, i) => (i % 2 === 0 ? part : ["(", link(Number(part), "", `row ${part}`), ")"]));
