/**
 * The embedded Lean lacks the private halves of Lean's own library, and so cannot run the module system. It is given
 * each `module` as a plain file, in which everything is public and exposed. The kernel checks the same declarations.
 */
import { piecesOf, usesModuleSystem } from "../../export/lean-source.js";

const HEADER = /^\s*module\b(\s+(public\s+)?(meta\s+)?import\s+(all\s+)?\S+)*/;
const KEYWORD = /(?<!\S)(module|public|meta|all)(?!\S)/g;

const blank = (text: string): string => text.replace(/[^\n]/g, " ");

/** Blanks the header's words of the module system, so that every position stays as it is. */
export function withoutModuleSystem(text: string): string {
  if (!usesModuleSystem(text)) return text;
  const code = Array.from(piecesOf(text), (piece) => (piece.kind === "comment" ? blank(piece.text) : piece.text));
  const header = HEADER.exec(code.join(""))?.[0] ?? "";
  return header.replace(KEYWORD, blank) + text.slice(header.length);
}
