/** Compiled modules on disk. Each ends in a seal that ties its bytes to the text that it was built from. */
import { createHmac, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

export interface Olean {
  readonly module: string;
  readonly path: string;
  /** A hash of the module's text, of the keys of its imports, and of a secret in the user's cache. */
  readonly key: string;
}

const SEAL_BYTES = 32;

const sealOf = (bytes: Buffer, key: string): Buffer => createHmac("sha256", key).update(bytes).digest();

/** Gives `undefined` if the file is missing or damaged, or was built from other text or by somebody else. */
export function readOlean(olean: Olean): Buffer | undefined {
  try {
    const sealed = readFileSync(olean.path);
    const bytes = sealed.subarray(0, -SEAL_BYTES);
    return sealOf(bytes, olean.key).equals(sealed.subarray(-SEAL_BYTES)) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

export function requireOlean(olean: Olean): Buffer {
  const bytes = readOlean(olean);
  if (!bytes) throw new Error(`the compiled module ${olean.module} changed during the build`);
  return bytes;
}

export function writeOlean(olean: Olean, bytes: Buffer): void {
  const partial = `${olean.path}.${randomUUID()}`;
  mkdirSync(path.dirname(olean.path), { recursive: true });
  try {
    writeFileSync(partial, Buffer.concat([bytes, sealOf(bytes, olean.key)]));
    renameSync(partial, olean.path);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** Byte offsets in the 32-bit format: in the file's header, and in an object. */
const [BASE_AT, ROOT_AT] = [80, 84];
const [TAG_AT, FIELDS_AT, ITEMS_AT] = [7, 8, 16];
/** Fields of `Lean.ModuleData`, and a tag of `Lean.ConstantInfo`. */
const [CONSTANTS, AXIOM] = [2, 0];

/** Whether a module declares an axiom. The file is an image of Lean's objects, with pointers from a base address. */
export function declaresAxiom(bytes: Buffer): boolean {
  const follow = (at: number): number => (bytes.readUInt32LE(at) - bytes.readUInt32LE(BASE_AT)) >>> 0;
  const constants = follow(follow(ROOT_AT) + FIELDS_AT + 4 * CONSTANTS);
  const count = bytes.readUInt32LE(constants + FIELDS_AT);
  for (let i = 0; i < count; i++) {
    if (bytes.readUInt8(follow(constants + ITEMS_AT + 4 * i) + TAG_AT) === AXIOM) return true;
  }
  return false;
}
