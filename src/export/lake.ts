/** What an export needs to know of Lake's own files in a folder. They are read, and never written. */
import { readFile } from "node:fs/promises";
import path from "node:path";
import { parse, TomlError } from "smol-toml";
import { isMissing } from "../support/file-set/record.js";
import { malformed } from "../support/report.js";
import { printable } from "../support/text.js";

/** What surrounds the generated modules. */
export interface Setting {
  readonly files: ReadonlyMap<string, string>;
  readonly copiesLibrary: boolean;
  readonly lakefileLines?: string;
  readonly warnings: string[];
}

export interface Lakefile {
  readonly language: "lean" | "toml";
  readonly requires: readonly string[];
  readonly libraries: readonly string[];
  /** The package's own source folder, from which each library's is counted. */
  readonly srcDir: string;
}

export const readIfThere = (directory: string, file: string): Promise<string | undefined> =>
  readFile(path.join(directory, file), "utf8").then(
    (text) => text.replace(/^\uFEFF/, ""),
    (error) => (isMissing(error) ? undefined : Promise.reject(error)),
  );

const unquoted = (name: unknown): string => String(name).replace(/["«»]/g, "");

function fromToml(text: string): Lakefile {
  const table = parse(text);
  const names = (list: unknown): string[] => (Array.isArray(list) ? list.map((item) => unquoted(item.name)) : []);
  const srcDir = typeof table.srcDir === "string" ? table.srcDir : ".";
  return { language: "toml", requires: names(table.require), libraries: names(table.lean_lib), srcDir };
}

/** A lakefile.lean is a program, and is not run: this finds the usual forms of its declarations. */
function fromLean(text: string): Lakefile {
  const code = text.replace(/("(?:[^"\\]|\\.)*")|--.*|\/-[^]*?-\//g, "$1");
  const names = (pattern: RegExp): string[] => [...code.matchAll(pattern)].map((match) => unquoted(match[1]));
  const packageBlock = /^package\b.*(?:\r?\n(?:[ \t].*)?)*/m.exec(code)?.[0] ?? "";
  return {
    language: "lean",
    requires: names(/\brequire\s+(?:"[^"]*"\s*\/\s*)?([\w.«»"-]+)/g),
    libraries: names(/\blean_lib\s+([\w.«»"-]+)/g),
    srcDir: /\bsrcDir\s*:=\s*"([^"]*)"/.exec(packageBlock)?.[1] ?? ".",
  };
}

/** Where a folder has both kinds, Lake reads lakefile.lean. */
export async function readLakefile(directory: string): Promise<Lakefile | undefined> {
  const lean = await readIfThere(directory, "lakefile.lean");
  if (lean !== undefined) return fromLean(lean);
  const toml = await readIfThere(directory, "lakefile.toml");
  try {
    return toml === undefined ? undefined : fromToml(toml);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const place = `${path.join(directory, "lakefile.toml")}:${error.line}:${error.column}`;
    throw malformed(`${printable(place)}: this is not valid TOML.`);
  }
}

/** The revision of each package that Lake has resolved, indirect ones included, or `undefined` if it has not yet. */
export async function resolvedPackages(directory: string): Promise<Map<string, string | undefined> | undefined> {
  const text = await readIfThere(directory, "lake-manifest.json");
  try {
    const packages: { name: string; rev?: string }[] = JSON.parse(text ?? "").packages;
    return new Map(packages.map(({ name, rev }) => [unquoted(name), rev]));
  } catch {
    return undefined;
  }
}
