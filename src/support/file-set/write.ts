/**
 * Writes a set of files into a folder that may hold other people's, so that nothing is lost and a set that was cut
 * short never passes for a whole one.
 */
import { mkdir, readdir, rename, rm, rmdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { withFolderLock } from "../folder-lock.js";
import { malformed, messageOf, Stop, undecided } from "../report.js";
import { printable } from "../text.js";
import { inspect, planWrite, refuse, type Owners, type Plan } from "./plan.js";
import { FORMAT, isMissing, readRecord, sha256, type FileRecord, type Hashes } from "./record.js";

export interface FileSet {
  /** By path from the folder, with `/`. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** The name of the set's record in the folder. */
  readonly record: string;
  /** More fields for the record. */
  readonly details?: object;
  /** The file through which other tools reach the rest. It is absent for as long as the rest is in flux. */
  readonly entry?: string;
  /** Matches the records of other sets in the folder. A file that one of them lists is shared, and stays as it is. */
  readonly siblings?: RegExp;
}

export interface WriteOptions {
  /** Overwrite and delete files that are not ours, or that have been edited. */
  readonly force?: boolean;
  readonly signal?: AbortSignal;
}

const recordText = (record: object): string => `${JSON.stringify({ format: FORMAT, ...record }, undefined, 1)}\n`;

async function readOwners(folder: string, set: FileSet, force: boolean): Promise<Owners> {
  const read = (name: string): Promise<FileRecord | undefined> =>
    readRecord(path.join(folder, name)).catch((error) =>
      force && error instanceof Stop ? undefined : Promise.reject(error),
    );
  const others = new Map<string, FileRecord>();
  for (const name of await readdir(folder)) {
    const record = name !== set.record && set.siblings?.test(name) && (await read(name));
    if (record) others.set(name, record);
  }
  return { own: await read(set.record), others };
}

/** Removes a file, and the folders that it leaves empty. */
async function remove(folder: string, file: string): Promise<void> {
  await rm(path.join(folder, file), { force: true });
  for (let parent = path.posix.dirname(file); parent !== "."; parent = path.posix.dirname(parent)) {
    if ((await readdir(path.join(folder, parent))).length > 0) return;
    await rmdir(path.join(folder, parent));
  }
}

/** All new bytes are on the disk before the first old file goes, so a full disk leaves the old set as it was. */
async function carryOut(
  { folder, staging }: { folder: string; staging: string },
  set: FileSet,
  plan: Plan,
  hashes: Hashes,
  signal?: AbortSignal,
): Promise<void> {
  let count = 0;
  const stage = async (content: string | Uint8Array): Promise<string> => {
    signal?.throwIfAborted();
    const staged = path.join(staging, String(count++));
    await writeFile(staged, content, { flush: true });
    return staged;
  };
  const place = async (staged: string, file: string): Promise<void> => {
    await mkdir(path.dirname(path.join(folder, file)), { recursive: true });
    await rename(staged, path.join(folder, file));
  };

  const staged = new Map<string, string>();
  for (const file of plan.write) staged.set(file, await stage(set.files.get(file) ?? ""));
  const finished = await stage(recordText({ ...set.details, files: hashes }));
  await place(await stage(recordText({ files: hashes, unfinished: plan.present })), set.record);

  const aside = path.join(staging, "entry");
  if (set.entry) {
    await rename(path.join(folder, set.entry), aside).catch((error) => isMissing(error) || Promise.reject(error));
  }
  for (const file of plan.remove) await remove(folder, file);
  for (const [file, from] of staged) if (file !== set.entry) await place(from, file);
  if (set.entry) await place(staged.get(set.entry) ?? aside, set.entry);
  await place(finished, set.record);
}

/** Makes `folder` hold `set`. Files that already have the right bytes are left alone, and our own stale ones go. */
export async function writeFileSet(folder: string, set: FileSet, options: WriteOptions = {}): Promise<void> {
  const { force = false, signal } = options;
  const hashes = Object.fromEntries([...set.files].map(([file, content]) => [file, sha256(content)]));
  const write = async (staging: string): Promise<void> => {
    const record = await inspect(folder, set.record);
    if (record.kind === "obstacle") refuse(folder, [record.reason], "Move it out of the way.");
    if (record.kind === "link" && !force) refuse(folder, [`${set.record} is a link`], "Give --force to replace it.");
    const plan = await planWrite(folder, hashes, await readOwners(folder, set, force), force);
    const current = record.kind === "file" && record.hash === sha256(recordText({ ...set.details, files: hashes }));
    if (!current || plan.write.length > 0) await carryOut({ folder, staging }, set, plan, hashes, signal);
  };

  await mkdir(folder, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "EEXIST" || error.code === "ENOTDIR") throw malformed(`${printable(folder)} is not a folder.`);
    throw cannotWrite(folder, error);
  });
  await withFolderLock(folder, write, signal).catch((error) => {
    throw error instanceof Stop ? error : cannotWrite(folder, error);
  });
}

function cannotWrite(folder: string, error: NodeJS.ErrnoException): Stop {
  const full = ["ENOSPC", "EDQUOT", "EFBIG"].includes(error.code ?? "");
  const cause = full ? `no room is left (${error.code}). Free some, and run this again.` : messageOf(error);
  return undecided(`cannot write to ${printable(folder)}: ${printable(cause)}`);
}
