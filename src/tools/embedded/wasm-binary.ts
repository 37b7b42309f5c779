/** As much of WebAssembly's binary format as it takes to relink one known module. */

export const SECTION = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  tag: 13,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
};
export const KIND = { function: 0, table: 1, memory: 2, global: 3, tag: 4 };
export const OP = {
  try: 0x06,
  catch: 0x07,
  end: 0x0b,
  call: 0x10,
  callIndirect: 0x11,
  localGet: 0x20,
  localSet: 0x21,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Const: 0x41,
  i64Const: 0x42,
};
export const TYPE = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, funcref: 0x70, function: 0x60, none: 0x40 };

/** Bytes, in any nesting. */
export type Bytes = number | Uint8Array | readonly Bytes[];

export function join(bytes: Bytes): Buffer {
  const parts: Uint8Array[] = [];
  let loose: number[] = [];
  const add = (part: Bytes): void => {
    if (typeof part === "number") loose.push(part);
    else if (part instanceof Uint8Array) {
      if (loose.length > 0) parts.push(Uint8Array.from(loose));
      parts.push(part);
      loose = [];
    } else part.forEach(add);
  };
  add(bytes);
  return Buffer.concat([...parts, Uint8Array.from(loose)]);
}

/** LEB128 that reads the same signed and unsigned. */
export function integer(value: number): number[] {
  const bytes = [];
  for (; value >= 64; value >>>= 7) bytes.push((value & 127) | 128);
  return [...bytes, value];
}

export const vector = (items: readonly Bytes[]): Bytes => [integer(items.length), items];

export function sized(bytes: Bytes): Bytes {
  const whole = bytes instanceof Uint8Array ? bytes : join(bytes);
  return [integer(whole.length), whole];
}

export const nameBytes = (name: string): Bytes => sized(Buffer.from(name));

export const moduleBytes = (sections: Iterable<readonly [number, Bytes]>): Buffer =>
  join([Buffer.from("\0asm\x01\0\0\0"), Array.from(sections, ([id, body]) => [id, sized(body)])]);

export class Cursor {
  at = 0;
  constructor(private readonly bytes: Buffer) {}

  byte(): number {
    return this.bytes[this.at++];
  }

  integer(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  sized(): Buffer {
    const size = this.integer();
    return this.bytes.subarray(this.at, (this.at += size));
  }

  vector<T>(item: (cursor: Cursor) => T): T[] {
    return Array.from({ length: this.integer() }, () => item(this));
  }

  rest(): Buffer {
    return this.bytes.subarray(this.at);
  }
}

export interface Signature {
  readonly parameters: Buffer;
  readonly results: Buffer;
}

export interface Import {
  readonly module: string;
  readonly name: string;
  readonly kind: number;
  /** A function's type index; a global's type and mutability; a memory's flags and limits. */
  readonly fields: readonly number[];
}

export interface Export {
  readonly name: string;
  readonly kind: number;
  readonly index: number;
}

export interface Parsed {
  /** Undecoded, in the file's order. */
  readonly sections: ReadonlyMap<number, Buffer>;
  readonly signatures: Signature[];
  readonly imports: Import[];
  /** The type index of each function that the module defines. */
  readonly functionTypes: number[];
  /** The first value of each global that the module defines. */
  readonly globals: number[];
  readonly exports: Export[];
  readonly bodies: Buffer[];
}

const FIELD_COUNT = { [KIND.function]: 1, [KIND.memory]: 3, [KIND.global]: 2 };

export function parse(wasm: Buffer): Parsed {
  const sections = new Map<number, Buffer>();
  for (const file = new Cursor(wasm.subarray(8)); file.rest().length > 0;) sections.set(file.byte(), file.sized());
  const read = <T>(id: number, item: (cursor: Cursor) => T): T[] => new Cursor(sections.get(id)!).vector(item);
  return {
    sections,
    signatures: read(SECTION.type, (c) => (c.byte(), { parameters: c.sized(), results: c.sized() })),
    imports: read(SECTION.import, (c) => {
      const [module, name, kind] = [c.sized().toString(), c.sized().toString(), c.byte()];
      return { module, name, kind, fields: Array.from({ length: FIELD_COUNT[kind] }, () => c.integer()) };
    }),
    functionTypes: read(SECTION.function, (c) => c.integer()),
    globals: read(SECTION.global, (c) => Array.from({ length: 5 }, () => c.integer())[3]),
    exports: read(SECTION.export, (c) => ({ name: c.sized().toString(), kind: c.byte(), index: c.integer() })),
    bodies: read(SECTION.code, (c) => c.sized()),
  };
}

/** An instruction that gives zero, by type. */
export const ZERO: Record<number, Bytes> = {
  [TYPE.f64]: [0x44, new Uint8Array(8)],
  [TYPE.f32]: [0x43, new Uint8Array(4)],
  [TYPE.i64]: [OP.i64Const, 0],
  [TYPE.i32]: [OP.i32Const, 0],
};

export const pushParameters = (from: number, to: number): Bytes =>
  Array.from({ length: to - from }, (_, i) => [OP.localGet, from + i]);
