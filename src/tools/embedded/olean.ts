/** Modules that the embedded Lean has compiled. */
import { readSealed, type Sealed } from "./sealed.js";

/** Its key covers the module's text and the keys of its imports. */
export interface Olean extends Sealed {
  readonly module: string;
}

export function readOlean(olean: Olean): Buffer {
  const bytes = readSealed(olean);
  if (!bytes) throw new Error(`the compiled module ${olean.module} changed during the build`);
  return bytes;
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
