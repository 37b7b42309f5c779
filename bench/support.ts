/** What the benchmarks share: the corpus, scratch folders and tables. */
import { createReadStream, createWriteStream, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { packagePath } from "../src/support/paths.js";

export const CORPUS = process.env.VIPR_CORPUS ?? packagePath("../shared");
export const MAIN = packagePath("dist/cli/main.js");

export interface NamedFile {
  /** Such as `rgn.plain`. */
  readonly name: string;
  readonly path: string;
}

export interface CorpusFile extends NamedFile {
  /** Unpacked. */
  readonly bytes: number;
  /** The derived rows that the claim depends on. */
  readonly needed: number;
}

function validIn(folder: string): CorpusFile[] {
  const [head, ...lines] = readFileSync(path.join(CORPUS, folder, "INDEX.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return lines
    .filter((line) => line[head.indexOf("verdict")] === "valid")
    .map((line) => ({
      name: line[0].replace(/\.vipr\.gz$/, ""),
      path: path.join(CORPUS, folder, line[0]),
      bytes: Number(line[head.indexOf("bytes")]),
      needed: Number(line[head.indexOf("needed")]),
    }));
}

/** The valid certificates that a solver wrote, smallest first. */
export const validFiles = (): CorpusFile[] =>
  ["corpus/solver", "examples"].flatMap(validIn).sort((a, b) => a.bytes - b.bytes);

/** Certificates with very long numbers or very wide rows. */
export const hardFiles = (): NamedFile[] => validIn("corpus/hard");

export function corpusFile(name: string): CorpusFile {
  const file = validFiles().find((candidate) => candidate.name === name);
  if (!file) throw new Error(`${CORPUS} has no valid certificate called ${name}`);
  return file;
}

export const hasCorpus = (): boolean => existsSync(path.join(CORPUS, "corpus"));

/** A certificate of the corpus by its name, or any by its path. */
export function namedFile(name: string): NamedFile {
  const known = hasCorpus() ? [...validFiles(), ...hardFiles()].find((file) => file.name === name) : undefined;
  if (!known && !existsSync(name)) throw new Error(`${name} is no file, and no certificate of the corpus`);
  return known ?? { name: path.basename(name), path: path.resolve(name) };
}

export async function unpack(file: NamedFile, folder: string): Promise<string> {
  const target = path.join(folder, `${file.name}.vipr`);
  await pipeline(createReadStream(file.path), createGunzip(), createWriteStream(target));
  return target;
}

export async function inScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(path.join(os.tmpdir(), "vipr2lean-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Prints the head of a Markdown table, and returns what prints each line as soon as it is measured. */
export function table(...head: string[]): (...cells: (string | number)[]) => void {
  const line = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
  line(...head);
  line(...head.map(() => "---"));
  return line;
}
