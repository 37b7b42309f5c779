/** Numbers and untrusted text as Lean source. */
import { format, type Ratio } from "../exact/ratio.js";
import { codePoint } from "../support/text.js";

/**
 * Text for a comment: printable ASCII that neither opens nor closes one. Anything else is spelt as its code point,
 * so no name can pass for another.
 */
export const commentText = (text: string): string =>
  text.replace(/[^ -~]|\\|(?<=-)\/|\/(?=-)|^\/|\/$/gu, codePoint).replace(/^-|-$/g, codePoint);

/** A string literal in printable ASCII. Lean has no escape past U+FFFF, so such a character is spelt out. */
export function stringLiteral(text: string): string {
  const escape = (character: string): string => {
    const code = character.codePointAt(0) ?? 0;
    if (code > 0xffff || (code >= 0xd800 && code <= 0xdfff)) return `\\${codePoint(character)}`;
    return `\\u${code.toString(16).padStart(4, "0")}`;
  };
  return `"${text.replace(/[^ -~]|["\\]|(?<=-)\/|\/(?=-)/gu, escape)}"`;
}

/** A `Rat` in a place that needs no brackets. */
export const ratLiteral = (value: Ratio): string => format(value);

/** Joins items into lines of about `width` characters. */
export function wrap(items: readonly string[], separator: string, indent: string, width = 110): string {
  const lines: string[] = [];
  let line = "";
  for (const item of items) {
    if (line && indent.length + line.length + item.length > width) {
      lines.push(line + separator.trimEnd());
      line = item;
    } else line += line ? separator + item : item;
  }
  return [...lines, line].join(`\n${indent}`);
}

/** Untrusted prose for a comment, in lines of sane length. */
export const paragraph = (text: string): string => wrap(commentText(text).split(" "), " ", "");
