/** Relinks the package's `lean.wasm` to run on one thread, with no Emscripten loader. Every function keeps its index. */
import { ENTRY_POINTS } from "./abi.js";
import { Binary } from "./binary.js";
import { patch } from "./patches.js";
import {
  Cursor,
  integer,
  KIND,
  moduleBytes,
  nameBytes,
  OP,
  pushParameters,
  SECTION,
  sized,
  TYPE,
  vector,
  ZERO,
} from "./wasm-binary.js";
import type { Bytes, Export, Import, Signature } from "./wasm-binary.js";

export interface Relinked {
  readonly lean: Buffer;
  /** A small module that turns the JavaScript functions it imports into wasm functions, for the table `host`. */
  readonly bridge: Buffer;
  /** Sorted lines of a name and its address or table slot, for Lean's interpreter to find compiled code. */
  readonly symbols: string;
}

const [CODE_TABLE, HOST_TABLE] = [0, 1];
const TAG = 0;
const HAS_MAXIMUM = 1;

/**
 * C++ makes each call that may throw through an `invoke_…` import, which catches for it. Written in wasm, that costs a
 * fraction of the trip through JavaScript, and the kernel makes such calls all the time.
 */
function invokeBody(binary: Binary, { parameters, results }: Signature): Bytes {
  const callee = binary.typeIndex({ parameters: parameters.subarray(1), results });
  const stackPointer = integer(binary.index("__stack_pointer"));
  const saved = parameters.length;
  return [
    vector([[1, TYPE.i32]]),
    [OP.globalGet, stackPointer, OP.localSet, saved],
    [OP.try, results[0] ?? TYPE.none],
    [pushParameters(1, saved), OP.localGet, 0, OP.callIndirect, integer(callee), CODE_TABLE],
    [OP.catch, TAG, OP.localGet, saved, OP.globalSet, stackPointer],
    [OP.i32Const, 1, OP.i32Const, 0, OP.call, integer(binary.index("setThrew"))],
    [ZERO[results[0]] ?? [], OP.end, OP.end],
  ];
}

const hostCallBody = ({ parameters }: Signature, type: number, slot: number): Bytes => [
  vector([]),
  [
    pushParameters(0, parameters.length),
    OP.i32Const,
    integer(slot),
    OP.callIndirect,
    integer(type),
    HOST_TABLE,
    OP.end,
  ],
];

const exportBytes = ({ name, kind, index }: Export): Bytes => [nameBytes(name), kind, integer(index)];

/** Memory is made unshared, so that a wait for another thread is a trap and not a hang. */
function importBytes({ module, name, kind, fields }: Import): Bytes {
  const description = {
    [KIND.function]: fields.map(integer),
    [KIND.memory]: [HAS_MAXIMUM, fields.slice(1).map(integer)],
    [KIND.global]: fields,
  }[kind];
  return [nameBytes(module), nameBytes(name), kind, description];
}

export function relink(wasm: Buffer): Relinked {
  const binary = new Binary(wasm);
  const { sections, signatures, imports, functionTypes, exports, bodies } = binary.parts;
  patch(binary);

  // Each imported function becomes a defined one. Imports are numbered first, so these go first.
  const functions = imports.filter(({ kind }) => kind === KIND.function);
  const hosted = functions.filter(({ name }) => !name.startsWith("invoke_"));
  const stubs = functions.map((item) => {
    const [type] = item.fields;
    const slot = hosted.indexOf(item);
    return slot < 0 ? invokeBody(binary, signatures[type]) : hostCallBody(signatures[type], type, slot);
  });

  // V8 takes 100,000 exports and the binary has twice that. Lean needs only their addresses, so they join the table.
  const firstSlot = new Cursor(sections.get(SECTION.table)!.subarray(3)).integer();
  const added = [
    ...functions.map(({ name }, index) => ({ name, index })),
    ...exports.filter(({ kind, name }) => kind === KIND.function && /^(l|lean|initialize)_/.test(name)),
  ];
  const symbols = [
    ...added.map(({ name }, i) => `${name} ${firstSlot + i}\n`),
    ...exports.filter(({ kind }) => kind === KIND.global).map(({ name }) => `${name} ${binary.address(name)}\n`),
  ];
  const segments = new Cursor(sections.get(SECTION.element)!);
  const addedSegment = [0, OP.i32Const, integer(firstSlot), OP.end, vector(added.map(({ index }) => integer(index)))];

  const tagType = binary.typeIndex({ parameters: Buffer.of(), results: Buffer.of() });
  const types = vector(signatures.map(({ parameters, results }) => [TYPE.function, sized(parameters), sized(results)]));
  const fixedTable = (size: number): Bytes => [TYPE.funcref, HAS_MAXIMUM, integer(size), integer(size)];
  const kept = [
    ...Object.entries(ENTRY_POINTS).map(([name, to]) => ({ name, kind: KIND.function, index: binary.index(to) })),
    { name: "host", kind: KIND.table, index: HOST_TABLE },
    { name: "tag", kind: KIND.tag, index: TAG },
  ];

  return {
    lean: moduleBytes([
      [SECTION.type, types],
      [SECTION.import, vector(imports.filter(({ kind }) => kind !== KIND.function).map(importBytes))],
      [SECTION.function, vector([...functions.map(({ fields }) => fields[0]), ...functionTypes].map(integer))],
      [SECTION.table, vector([fixedTable(firstSlot + added.length), fixedTable(hosted.length)])],
      [SECTION.tag, vector([[0, integer(tagType)]])],
      [SECTION.global, sections.get(SECTION.global)!],
      [SECTION.export, vector(kept.map(exportBytes))],
      [SECTION.start, sections.get(SECTION.start)!],
      [SECTION.element, [integer(segments.integer() + 1), segments.rest(), addedSegment]],
      [SECTION.dataCount, sections.get(SECTION.dataCount)!],
      [SECTION.code, vector([...stubs, ...bodies].map(sized))],
      [SECTION.data, sections.get(SECTION.data)!],
    ]),
    bridge: moduleBytes([
      [SECTION.type, types],
      [SECTION.import, vector(hosted.map((item) => importBytes({ ...item, module: "host" })))],
      [SECTION.export, vector(hosted.map(({ name }, index) => exportBytes({ name, kind: KIND.function, index })))],
    ]),
    symbols: symbols.sort().join(""),
  };
}
