/** Reads Lean source as far as is possible without Lean: where its comments and strings are, and what it imports. */

export interface Piece {
  /**
   * `unclear` starts something whose end only Lean's parser can find: a raw string, a string that may be interpolated,
   * the character `"`, or a comment that is never closed. The pieces after it are a guess.
   */
  readonly kind: "code" | "comment" | "string" | "unclear";
  readonly text: string;
}

/** Where the block comment whose text starts at `from` ends. Block comments nest. */
function endOfComment(text: string, from: number): number | undefined {
  const bracket = /\/-|-\//g;
  // Lean does not look for a bracket at the first character of a comment.
  bracket.lastIndex = from + 1;
  for (let depth = 1; depth > 0;) {
    const next = bracket.exec(text);
    if (!next) return undefined;
    depth += next[0] === "/-" ? 1 : -1;
  }
  return bracket.lastIndex;
}

function kindOf(token: string): Piece["kind"] {
  if (/^['r]|^"[^]*\{/.test(token)) return "unclear";
  return token.startsWith('"') ? "string" : token.startsWith("«") ? "code" : "comment";
}

/** The whole text, in order. Lazy, since often only the header is wanted of a file that may be huge. */
export function* piecesOf(text: string): Generator<Piece, undefined> {
  const token = /--[^\n]*|\/-|«[^»]*»|'\\?"'|\br#*"|"(?:[^"\\]+|\\[^])*?"/g;
  let at = 0;
  for (let match; (match = token.exec(text)); token.lastIndex = at) {
    yield { kind: "code", text: text.slice(at, match.index) };
    const end = match[0] === "/-" ? endOfComment(text, token.lastIndex) : token.lastIndex;
    at = end ?? text.length;
    yield { kind: end === undefined ? "unclear" : kindOf(match[0]), text: text.slice(match.index, at) };
  }
  yield { kind: "code", text: text.slice(at) };
}

function* wordsOf(text: string): Generator<string, undefined> {
  for (const piece of piecesOf(text)) {
    if (piece.kind === "comment") continue;
    for (const [word] of piece.text.matchAll(/[\p{L}\p{N}_.'!?]+|\S/gu)) yield word;
  }
}

/** Whether the file uses Lean's module system. Such a file can import only others that do. */
export const usesModuleSystem = (text: string): boolean => wordsOf(text).next().value === "module";

export function importsOf(text: string): string[] {
  const imports: string[] = [];
  let expectsName = false;
  for (const word of wordsOf(text)) {
    if (word === "import") expectsName = true;
    else if (["module", "prelude", "public", "meta", "all"].includes(word)) continue;
    else if (!expectsName) break;
    else {
      imports.push(word);
      expectsName = false;
    }
  }
  return imports;
}
