/** The JSON file that says which files of a folder are ours, and what they held when they were written. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { malformed, Stop } from "../report.js";
import { printable } from "../text.js";

export const FORMAT = 1;

/** SHA-256 in hex, by the file's path from the folder, with `/`. */
export type Hashes = Readonly<Record<string, string>>;

export interface FileRecord {
  readonly format: typeof FORMAT;
  readonly files: Hashes;
  /** Only while a write is under way, or after one was cut short: what the files held before it. */
  readonly unfinished?: Hashes;
}

export const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

export const isMissing = (error: unknown): boolean =>
  ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");

export const staysInside = (file: string): boolean =>
  file.split("/").every((part) => !/^\.{0,2}$|[\\:\p{C}]/u.test(part));

const areHashes = (value: unknown): value is Hashes =>
  typeof value === "object" &&
  value !== null &&
  Object.entries(value).every(([file, hash]) => staysInside(file) && typeof hash === "string");

export const damaged = (file: string): Stop =>
  malformed(`${printable(file)} is damaged, or was not written by vipr2lean. Write the folder again with --force.`);

/** Gives `undefined` if there is no such file, and throws if it cannot be understood. */
export function readRecord(file: string): FileRecord | undefined {
  let record: Partial<Record<keyof FileRecord, unknown>> | null;
  try {
    record = JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error instanceof SyntaxError ? damaged(file) : error;
  }
  if (typeof record?.format === "number" && record.format > FORMAT) {
    throw malformed(
      `${printable(file)} has format ${record.format}, from a newer vipr2lean, and this one reads format ${FORMAT}. Upgrade vipr2lean.`,
    );
  }
  if (record?.format !== FORMAT || !areHashes(record.files) || !areHashes(record.unfinished ?? {})) throw damaged(file);
  return record as FileRecord;
}

/** The same, with `undefined` for a record that cannot be understood too. */
export function readRecordIfSound(file: string): FileRecord | undefined {
  try {
    return readRecord(file);
  } catch (error) {
    if (error instanceof Stop) return undefined;
    throw error;
  }
}

/** The contents that a record vouches for, for one file. */
export const hashesOf = (record: FileRecord | undefined, file: string): string[] =>
  [record?.files, record?.unfinished].flatMap((hashes) =>
    hashes && Object.hasOwn(hashes, file) ? [hashes[file]] : [],
  );

/** Every file that a record lists. */
export const filesOf = (record: FileRecord | undefined): string[] =>
  Object.keys({ ...record?.files, ...record?.unfinished });
