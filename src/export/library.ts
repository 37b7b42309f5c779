/** The Lean library that ships in lean/, and the imports of a Lean file. */
import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../support/paths.js";

export interface SourceModule {
  readonly name: string;
  readonly text: string;
}

/** A module's path from its package's folder, with `/`. */
export const moduleFile = (name: string): string => `${name.replaceAll(".", "/")}.lean`;

export const isLibraryModule = (name: string): boolean => name === "Vipr" || name.startsWith("Vipr.");

/** The words of a Lean file, less its comments. Lazy, since only the header is wanted of a file that may be huge. */
function* wordsOf(text: string): Generator<string, undefined> {
  const token = /--.*|\/-|[\p{L}\p{N}_.'!?]+|\S/gu;
  const bracket = /\/-|-\//g;
  for (let match; (match = token.exec(text));) {
    if (match[0] === "/-") {
      bracket.lastIndex = token.lastIndex;
      for (let depth = 1; depth > 0;) {
        const next = bracket.exec(text);
        if (!next) return;
        depth += next[0] === "/-" ? 1 : -1;
      }
      token.lastIndex = bracket.lastIndex;
    } else if (!match[0].startsWith("--")) yield match[0];
  }
}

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

/** The library's modules among `imports` and all that they import, each after its own imports. */
export function libraryModules(imports: readonly string[]): SourceModule[] {
  const seen = new Set<string>();
  const modules: SourceModule[] = [];
  const visit = (name: string): void => {
    if (!isLibraryModule(name) || seen.has(name)) return;
    seen.add(name);
    const text = readFileSync(packagePath("lean", moduleFile(name)), "utf8");
    importsOf(text).forEach(visit);
    modules.push({ name, text });
  };
  imports.forEach(visit);
  return modules;
}

/** Every module of the library, the tactic included. */
export function wholeLibrary(): SourceModule[] {
  const names = readdirSync(packagePath("lean/Vipr"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".lean"))
    .map((file) => `Vipr.${file.slice(0, -".lean".length).replace(/[\\/]/g, ".")}`);
  return libraryModules(["Vipr", ...names.sort()]);
}
