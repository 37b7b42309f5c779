/** The lines of an MPS file, split into fields: at spaces in free MPS, and by position in fixed MPS. */
import type { Extended } from "../builder.js";
import { INFINITY, type ModelText } from "../text.js";

export interface Field {
  readonly text: string;
  readonly at: number;
}

export interface Line {
  readonly text: string;
  readonly at: number;
}

/** Where the six fields of fixed MPS start and end, counting from 0. */
const FIXED = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
] as const;
/** Punched cards had their serial number from here on. */
export const CARD_NUMBER = 72;

export const extended = (model: ModelText, { text, at }: Field): Extended =>
  INFINITY.test(text) ? (/^[-−]/.test(text) ? "-inf" : "+inf") : model.number(text, at);

/** The lines that are not blank. */
export function* linesOf({ content }: ModelText): Generator<Line, void> {
  for (let at = 0; at < content.length;) {
    const found = content.indexOf("\n", at);
    const end = found < 0 ? content.length : found;
    const text = content.slice(at, end).trimEnd();
    if (text) yield { text, at };
    at = end + 1;
  }
}

export function freeFields({ text, at }: Line): Field[] {
  const fields: Field[] = [];
  const word = /\S+/g;
  for (let match; (match = word.exec(text));) fields.push({ text: match[0], at: at + match.index });
  return fields;
}

/** The fields that are not blank, or undefined if something stands between them. Names may hold spaces. */
export function fixedFields({ text, at }: Line): Field[] | undefined {
  const comment = [FIXED[2][0], FIXED[4][0]].find((start) => text[start] === "$");
  const card = text.slice(0, comment ?? CARD_NUMBER);
  const fields: Field[] = [];
  let done = 0;
  for (const [start, end] of FIXED) {
    if (card.slice(done, start).trim()) return undefined;
    const field = card.slice(start, (done = end));
    if (field.trim()) fields.push({ text: field.trim(), at: at + start + field.search(/\S/) });
  }
  return card.slice(done).trim() || card.includes("\t") ? undefined : fields;
}
