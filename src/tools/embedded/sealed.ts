/** Files that end in a seal, so that one which is damaged, stale or somebody else's is never used. */
import { createHmac, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

export interface Sealed {
  readonly path: string;
  /** A hash of all that the file is made from, and of a secret in the user's cache. */
  readonly key: string;
}

const SEAL_BYTES = 32;

const sealOf = (bytes: Uint8Array, key: string): Buffer => createHmac("sha256", key).update(bytes).digest();

/** Gives `undefined` if the file is missing or its seal does not fit. */
export function readSealed(file: Sealed): Buffer | undefined {
  try {
    const whole = readFileSync(file.path);
    const bytes = whole.subarray(0, -SEAL_BYTES);
    return sealOf(bytes, file.key).equals(whole.subarray(-SEAL_BYTES)) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

export function writeSealed(file: Sealed, bytes: Uint8Array): void {
  const partial = `${file.path}.${randomUUID()}`;
  mkdirSync(path.dirname(file.path), { recursive: true });
  try {
    writeFileSync(partial, Buffer.concat([bytes, sealOf(bytes, file.key)]));
    renameSync(partial, file.path);
  } finally {
    rmSync(partial, { force: true });
  }
}
