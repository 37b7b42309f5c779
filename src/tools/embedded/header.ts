/**
 * The embedded Lean lacks the private halves of Lean's own library, and so cannot run the module system. It is given
 * each `module` as a plain file, in which everything is public and exposed. The kernel checks the same declarations.
 */

/** A comment with no other inside it, or a word. A header that holds a nested comment is rewritten only up to there. */
const TOKEN = /\s+|--.*|\/-(?![-!])(?:(?!\/-)[^])*?-\/|[\p{L}\p{N}_.'«»]+/uy;
const OF_MODULES = ["module", "public", "meta", "all"];

/** Blanks the header's words of the module system, so that every position stays as it is. */
export function withoutModuleSystem(text: string): string {
  const token = new RegExp(TOKEN);
  let header = "";
  // Modifiers count only if an import follows: `public section` is no part of the header.
  let pending = "";
  let expectsName = false;
  for (let match; (match = token.exec(text));) {
    const [word] = match;
    const isSpace = /^(\s|--|\/-)/.test(word);
    if (!isSpace && !expectsName && word !== "import" && !OF_MODULES.includes(word)) break;
    pending += OF_MODULES.includes(word) ? " ".repeat(word.length) : word;
    if (word === "import") expectsName = true;
    else if (word === "module" || (expectsName && !isSpace && word !== "all")) {
      [header, pending, expectsName] = [header + pending, "", false];
    }
  }
  return header + text.slice(header.length);
}
