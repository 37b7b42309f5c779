/** Decides what a write changes in a folder, and refuses if that would lose anything. Nothing here changes the disk. */
import type { Stats } from "node:fs";
import { lstat, readFile } from "node:fs/promises";
import path from "node:path";
import { malformed } from "../report.js";
import { printable } from "../text.js";
import { hashesOf, isMissing, sha256, type FileRecord, type Hashes } from "./record.js";

export interface Plan {
  readonly write: readonly string[];
  readonly remove: readonly string[];
  /** What our own files hold now. */
  readonly present: Hashes;
}

export interface Owners {
  readonly own?: FileRecord;
  /** The records of other sets in the same folder, by file name. */
  readonly others: ReadonlyMap<string, FileRecord>;
}

type Found =
  | { readonly kind: "nothing" | "link" }
  | { readonly kind: "file"; readonly hash: string }
  | { readonly kind: "obstacle"; readonly reason: string };

const MOST_LISTED = 10;

const statOf = (file: string): Promise<Stats | undefined> =>
  lstat(file).catch((error) => (isMissing(error) ? undefined : Promise.reject(error)));

/** Looks at a path without following a link, which could lead out of the folder. */
export async function inspect(folder: string, file: string): Promise<Found> {
  const parts = file.split("/");
  for (let depth = 1; depth < parts.length; depth++) {
    const parent = parts.slice(0, depth).join("/");
    const stats = await statOf(path.join(folder, parent));
    if (!stats) return { kind: "nothing" };
    if (stats.isDirectory()) continue;
    return { kind: "obstacle", reason: `${parent} is a ${stats.isSymbolicLink() ? "link" : "file"}, not a folder` };
  }
  const stats = await statOf(path.join(folder, file));
  if (!stats) return { kind: "nothing" };
  if (stats.isSymbolicLink()) return { kind: "link" };
  if (!stats.isFile()) return { kind: "obstacle", reason: `${file} is not a plain file` };
  return { kind: "file", hash: sha256(await readFile(path.join(folder, file))) };
}

export function refuse(folder: string, reasons: readonly string[], advice: string): never {
  const lines = [...new Set(reasons)].map((reason) => `  ${printable(reason)}`);
  if (lines.length > MOST_LISTED) lines.splice(MOST_LISTED, Infinity, `  and ${lines.length - MOST_LISTED} more`);
  throw malformed([`nothing was written to ${printable(folder)}, because:`, ...lines, advice].join("\n"));
}

export async function planWrite(folder: string, wanted: Hashes, owners: Owners, force: boolean): Promise<Plan> {
  const { own, others } = owners;
  const plan = { write: [] as string[], remove: [] as string[], present: {} as Record<string, string> };
  const obstacles: string[] = [];
  const losses: string[] = [];
  for (const file of Object.keys({ ...wanted, ...own?.files, ...own?.unfinished })) {
    const stale = !Object.hasOwn(wanted, file);
    const sharer = [...others].find(([, record]) => hashesOf(record, file).length > 0);
    const found = await inspect(folder, file);
    if (stale && (sharer || found.kind === "nothing" || found.kind === "obstacle")) continue;
    const hash = found.kind === "file" ? found.hash : "";
    const ours = hashesOf(own, file).includes(hash);
    if (ours) plan.present[file] = hash;
    if (hash === wanted[file]) continue;
    (stale ? plan.remove : plan.write).push(file);

    if (found.kind === "obstacle") obstacles.push(found.reason);
    else if (found.kind === "nothing") continue;
    else if (sharer && hashesOf(sharer[1], file).includes(hash)) {
      losses.push(`${file} would change, and ${sharer[0]} needs it as it is`);
    } else if (!ours) {
      losses.push(
        `${file} ${sharer || hashesOf(own, file).length ? "has been edited" : "was not written by vipr2lean"}`,
      );
    }
  }
  if (obstacles.length) refuse(folder, obstacles, "Move that out of the way, or choose another folder.");
  if (losses.length && !force) refuse(folder, losses, "Choose another folder, or give --force to lose what is there.");
  return plan;
}
