/**
 * Writes a set of files into a folder that may hold other people's, so that nothing is lost and a set that was cut
 * short never passes for a whole one.
 */
import { mkdir, readdir, rename, rm, rmdir, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Control } from "../control.js";
import { withFolderLock } from "../folder-lock.js";
import { malformed, messageOf, Stop, undecided } from "../report.js";
import { printable } from "../text.js";
import { inspect, planWrite, refuse, type Owners, type Changes } from "./plan.js";
import { FORMAT, isMissing, readRecord, readRecordIfSound, sha256, type FileRecord, type Hashes } from "./record.js";

/** A function is called once, in the order of the set's files, and its text goes straight to the disk. */
export type Content = string | Uint8Array | (() => string);

export interface FileSet extends Pick<Owners, "upgrades"> {
  /** By path from the folder, with `/`. */
  readonly files: ReadonlyMap<string, Content>;
  /** The name of the set's record in the folder. */
  readonly record: string;
  /** More fields for the record. */
  readonly details?: object;
  /** The file through which other tools reach the rest. It is absent for as long as the rest is in flux. */
  readonly entry?: string;
  /** Matches the records of other sets in the folder. A file that one of them lists stays, unless `upgrades` frees it. */
  readonly siblings?: RegExp;
  /** Runs under the folder's lock, once nothing stands in the way of replacing a finished set, and before any change. */
  readonly beforeReplacing?: (earlier: FileRecord, hashes: Hashes) => Promise<void>;
}

export interface WriteOptions extends Pick<Control, "signal" | "onProgress"> {
  /** Overwrite and delete files that are not ours, or that have been edited. */
  readonly force?: boolean;
}

const STAGED_AT_ONCE = 32;

const recordText = (record: object): string => `${JSON.stringify({ format: FORMAT, ...record }, undefined, 1)}\n`;

async function readOwners(folder: string, set: FileSet, force: boolean): Promise<Owners> {
  const read = (name: string): FileRecord | undefined =>
    (force ? readRecordIfSound : readRecord)(path.join(folder, name));
  const others = new Map<string, FileRecord>();
  for (const name of await readdir(folder)) {
    const record = name !== set.record && set.siblings?.test(name) && read(name);
    if (record) others.set(name, record);
  }
  return { own: read(set.record), others, upgrades: set.upgrades };
}

/** Removes a file, and the folders that it leaves empty. */
async function remove(folder: string, file: string): Promise<void> {
  await rm(path.join(folder, file), { force: true });
  for (let parent = path.posix.dirname(file); parent !== "."; parent = path.posix.dirname(parent)) {
    if ((await readdir(path.join(folder, parent))).length > 0) return;
    await rmdir(path.join(folder, parent));
  }
}

/** Writes to a new file in the staging folder, and gives its path. */
type Stage = (content: string | Uint8Array) => Promise<string>;

function stageIn(staging: string, signal?: AbortSignal): Stage {
  let count = 0;
  return async (content) => {
    signal?.throwIfAborted();
    const staged = path.join(staging, String(count++));
    await writeFile(staged, content, { flush: true });
    return staged;
  };
}

interface Prepared {
  readonly hashes: Hashes;
  /** For each file: gives the path of a staged copy. */
  readonly staged: ReadonlyMap<string, () => Promise<string>>;
}

/** Text that is made on demand is staged at once, so that only one such file is in memory at a time. */
async function prepare(files: FileSet["files"], stage: Stage): Promise<Prepared> {
  const hashes: Record<string, string> = {};
  const staged = new Map<string, () => Promise<string>>();
  const stageNow = async (file: string, text: string): Promise<string> => {
    hashes[file] = sha256(text);
    return stage(text);
  };
  for (const [file, content] of files) {
    if (typeof content === "function") {
      const copy = await stageNow(file, content());
      staged.set(file, async () => copy);
    } else {
      hashes[file] = sha256(content);
      staged.set(file, () => stage(content));
    }
  }
  return { hashes, staged };
}

/** The staged copy of each file, in the same order. Files that are flushed together share the wait for the disk. */
async function stageAll(files: readonly string[], staged: Prepared["staged"]): Promise<Map<string, string>> {
  const copies = new Map<string, string>();
  for (let first = 0; first < files.length; first += STAGED_AT_ONCE) {
    const batch = files.slice(first, first + STAGED_AT_ONCE);
    const writes = batch.map((file) => staged.get(file)!());
    // After a failure the staging folder is removed, so no write may still be under way then.
    await Promise.allSettled(writes);
    for (const [k, file] of batch.entries()) copies.set(file, await writes[k]);
  }
  return copies;
}

/** All new bytes are on the disk before the first old file goes, so a full disk leaves the old set as it was. */
async function carryOut(
  { folder, staging, stage }: { folder: string; staging: string; stage: Stage },
  set: FileSet,
  { hashes, staged }: Prepared,
  changes: Changes,
  earlier: FileRecord | undefined,
): Promise<void> {
  const place = async (copy: string, file: string): Promise<void> => {
    await mkdir(path.dirname(path.join(folder, file)), { recursive: true });
    await rename(copy, path.join(folder, file));
  };

  const copies = await stageAll(changes.write, staged);
  const finished = await stage(recordText({ ...set.details, files: hashes }));
  const unfinished = await stage(recordText({ files: hashes, unfinished: changes.present }));
  if (earlier && !earlier.unfinished) await set.beforeReplacing?.(earlier, hashes);
  await place(unfinished, set.record);

  const aside = path.join(staging, "entry");
  if (set.entry) {
    await rename(path.join(folder, set.entry), aside).catch((error) => isMissing(error) || Promise.reject(error));
  }
  for (const file of changes.remove) await remove(folder, file);
  for (const [file, copy] of copies) if (file !== set.entry) await place(copy, file);
  if (set.entry) await place(copies.get(set.entry) ?? aside, set.entry);
  await place(finished, set.record);
}

/**
 * Makes `folder` hold `set`, and gives the hash of each file. Files that already have the right bytes are left alone,
 * and our own stale ones go.
 */
export async function writeFileSet(folder: string, set: FileSet, options: WriteOptions = {}): Promise<Hashes> {
  const { force = false, signal } = options;
  const write = async (staging: string): Promise<Hashes> => {
    const record = await inspect(folder, set.record);
    if (record.kind === "obstacle") refuse(folder, [record.reason], "Move it out of the way.");
    if (record.kind === "link" && !force) refuse(folder, [`${set.record} is a link`], "Give --force to replace it.");
    const owners = await readOwners(folder, set, force);
    const stage = stageIn(staging, signal);
    const prepared = await prepare(set.files, stage);
    const changes = await planWrite(folder, prepared.hashes, owners, force);
    const wanted = recordText({ ...set.details, files: prepared.hashes });
    const current = record.kind === "file" && record.hash === sha256(wanted) && changes.write.length === 0;
    if (!current) await carryOut({ folder, staging, stage }, set, prepared, changes, owners.own);
    return prepared.hashes;
  };

  await mkdir(folder, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "EEXIST" || error.code === "ENOTDIR") throw malformed(`${printable(folder)} is not a folder.`);
    throw cannotWrite(folder, error);
  });
  return withFolderLock(folder, write, options).catch((error) => {
    throw error instanceof Stop ? error : cannotWrite(folder, error);
  });
}

function cannotWrite(folder: string, error: NodeJS.ErrnoException): Stop {
  const full = ["ENOSPC", "EDQUOT", "EFBIG"].includes(error.code ?? "");
  const cause = full ? `no room is left (${error.code}). Free some, and run this again.` : messageOf(error);
  return undecided(`cannot write to ${printable(folder)}: ${printable(cause)}`);
}
