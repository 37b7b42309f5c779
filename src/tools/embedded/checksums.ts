/** Whether a folder of large files is still as it was written, without hashing them at each start. */
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { readSealed, writeSealed, type Sealed } from "./sealed.js";

interface Checksum {
  readonly name: string;
  /** Changes whenever the file does, and also when it is only copied. */
  readonly stamp: string;
  readonly hash: string;
}

const listIn = (folder: string): Sealed => ({ path: path.join(folder, "checksums"), key: "checksums" });
const save = (folder: string, list: readonly Checksum[]): void =>
  writeSealed(listIn(folder), Buffer.from(JSON.stringify(list)));

async function checksumOf(folder: string, name: string, known?: Checksum): Promise<Checksum> {
  const file = path.join(folder, name);
  const { size, mtimeNs, ctimeNs } = await stat(file, { bigint: true });
  const stamp = `${size} ${mtimeNs} ${ctimeNs}`;
  if (stamp === known?.stamp) return known;
  const hash = createHash("sha256");
  await pipeline(createReadStream(file, { highWaterMark: 2 ** 20 }), hash);
  return { name, stamp, hash: hash.digest("hex") };
}

export async function writeChecksums(folder: string): Promise<void> {
  save(folder, await Promise.all((await readdir(folder)).map((name) => checksumOf(folder, name))));
}

export async function isWhole(folder: string): Promise<boolean> {
  const saved = readSealed(listIn(folder));
  if (!saved) return false;
  const before = JSON.parse(saved.toString()) as Checksum[];
  const now = await Promise.all(before.map((known) => checksumOf(folder, known.name, known))).catch(() => undefined);
  if (!now?.every(({ hash }, i) => hash === before[i].hash)) return false;
  try {
    if (now.some((checksum, i) => checksum !== before[i])) save(folder, now);
  } catch {
    // A read-only copy is hashed each time.
  }
  return true;
}
