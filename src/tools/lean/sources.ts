/** The modules of a build, found by following the imports in the files as they are on disk. */
import { readFileSync } from "node:fs";
import { importsOf } from "../../export/lean-source.js";
import { sha256 } from "../../support/file-set/record.js";
import { undecided } from "../../support/report.js";

export interface Source {
  readonly name: string;
  readonly file: string;
  /** The SHA-256 of its bytes. */
  readonly hash: string;
  readonly imports: readonly string[];
  /** An estimate of Lean's time. */
  readonly seconds: number;
  /** How many of the certificate's rows it checks, where that is known. */
  readonly rows?: number;
}

/** Gives no place for a module that Lean or another package provides. */
export type Locate = (name: string) => (Pick<Source, "file" | "rows"> & { readonly seconds?: number }) | undefined;

const USUAL_SECONDS = 5;

/** The roots and all that they import, each after its own imports. */
export function readSources(roots: readonly string[], locate: Locate): Source[] {
  const sources = new Map<string, Source>();
  const open = new Set<string>();
  const visit = (name: string): void => {
    const place = sources.has(name) ? undefined : locate(name);
    if (!place) return;
    if (open.has(name)) throw undecided(`the module ${name} imports itself, through ${[...open].at(-1)}`);
    open.add(name);
    const bytes = readFileSync(place.file);
    const [hash, imports] = [sha256(bytes), importsOf(bytes.toString())];
    imports.forEach(visit);
    open.delete(name);
    sources.set(name, { ...place, name, hash, imports, seconds: place.seconds ?? USUAL_SECONDS });
  };
  roots.forEach(visit);
  return [...sources.values()];
}
