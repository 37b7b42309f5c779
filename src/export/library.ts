/** The Lean library that ships in lean/, and the files of Lean modules. */
import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../support/paths.js";
import { importsOf } from "./lean-source.js";

export { importsOf };

export interface SourceModule {
  readonly name: string;
  readonly text: string;
}

/** A module's path from its package's folder, with `/`. */
export const moduleFile = (name: string): string => `${name.replaceAll(".", "/")}.lean`;

export const isLibraryModule = (name: string): boolean => name === "Vipr" || name.startsWith("Vipr.");

export const isLibraryFile = (file: string): boolean => /^Vipr(\/.*)?\.lean$/.test(file);

/** The text of a generated module, which may be made only when it is asked for. */
export const textOf = ({ text }: { readonly text: string | (() => string) }): string =>
  typeof text === "string" ? text : text();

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
