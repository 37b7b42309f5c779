/**
 * Relinks the package's `lean.wasm` so that it runs on one thread with no Emscripten loader. Five function bodies
 * change, none of them the kernel's; docs/trust.md lists them. Every function keeps its index.
 */
import { ENTRY_POINTS } from "./abi.js";
import {
  Cursor,
  integer,
  join,
  KIND,
  moduleBytes,
  nameBytes,
  OP,
  parse,
  SECTION,
  sized,
  TYPE,
  vector,
  type Bytes,
  type Export,
  type Parsed,
  type Signature,
} from "./wasm-binary.js";

export interface Relinked {
  readonly lean: Buffer;
  /** A small module that turns the JavaScript functions it imports into wasm functions, for the table `host`. */
  readonly bridge: Buffer;
  /** Sorted lines of a name and its address or table slot, for Lean's interpreter to find compiled code. */
  readonly symbols: string;
}

const [CODE_TABLE, HOST_TABLE] = [0, 1];
const TAG = 0;
/** Lean's runtime runs a task of this priority at once, on the thread that made it ready. */
const SYNCHRONOUS = [OP.i32Const, 0x7f];
const RUN_TASK = "_ZN4lean12task_manager8run_taskERNSt3__211unique_lockINS1_5mutexEEEP9lean_task";
const PRIORITY_PARAMETER = { lean_task_spawn_core: 1, lean_task_map_core: 2, lean_task_bind_core: 2 };
/** An instruction that gives zero, by type. */
const ZERO: Record<number, Bytes> = {
  [TYPE.f64]: [0x44, new Uint8Array(8)],
  [TYPE.f32]: [0x43, new Uint8Array(4)],
  [TYPE.i64]: [OP.i64Const, 0],
  [TYPE.i32]: [OP.i32Const, 0],
};

const pushParameters = (from: number, to: number): Bytes =>
  Array.from({ length: to - from }, (_, i) => [OP.localGet, from + i]);

class Binary {
  readonly parts: Parsed;
  private readonly exported: Map<string, Export>;
  private readonly importCounts: number[];

  constructor(wasm: Buffer) {
    this.parts = parse(wasm);
    this.exported = new Map(this.parts.exports.map((item) => [item.name, item]));
    this.importCounts = Object.values(KIND).map((kind) => this.parts.imports.filter((i) => i.kind === kind).length);
  }

  index(name: string): number {
    const found = this.exported.get(name);
    if (!found) throw new Error(`lean.wasm does not export ${name}`);
    return found.index;
  }

  address(name: string): number {
    return this.parts.globals[this.index(name) - this.importCounts[KIND.global]];
  }

  edit(name: string, change: (body: Buffer) => Bytes): void {
    const at = this.index(name) - this.importCounts[KIND.function];
    this.parts.bodies[at] = join(change(this.parts.bodies[at]));
  }

  /** Adds a function with the type and the body that `name` has now, and gives its index. */
  copy(name: string): number {
    const { functionTypes, bodies } = this.parts;
    const at = this.index(name) - this.importCounts[KIND.function];
    functionTypes.push(functionTypes[at]);
    return this.importCounts[KIND.function] + bodies.push(bodies[at]) - 1;
  }

  typeIndex({ parameters, results }: Signature): number {
    const { signatures } = this.parts;
    const at = signatures.findIndex((s) => s.parameters.equals(parameters) && s.results.equals(results));
    return at >= 0 ? at : signatures.push({ parameters, results }) - 1;
  }
}

/** With `System.Platform.isEmscripten` set, the fork imports by rules of its own. Unset, it follows stock Lean. */
function clearEmscriptenFlag(binary: Binary): void {
  const store = join([OP.i32Const, integer(binary.address("l_System_Platform_isEmscripten")), OP.i32Const, 1]);
  binary.edit("initialize_Init_System_Platform", (body) => {
    const at = body.indexOf(store);
    if (at < 0) throw new Error("lean.wasm does not set isEmscripten");
    return [body.subarray(0, at + store.length - 1), 0, body.subarray(at + store.length)];
  });
}

function runTasksAtOnce(binary: Binary): void {
  for (const [name, parameter] of Object.entries(PRIORITY_PARAMETER)) {
    binary.edit(name, (body) => {
      const cursor = new Cursor(body);
      cursor.vector((locals) => [locals.integer(), locals.byte()]);
      return [body.subarray(0, cursor.at), SYNCHRONOUS, OP.localSet, parameter, cursor.rest()];
    });
  }
}

/** A task expects a thread's fresh count of heartbeats, and adds its parent's to it. Shared, the count would double. */
function giveTasksOwnHeartbeats(binary: Binary): void {
  const call = (name: string): Bytes => [OP.call, integer(binary.index(name))];
  const setCount = call("_ZN4lean14set_heartbeatsEy");
  const original = binary.copy(RUN_TASK);
  binary.edit(RUN_TASK, () => [
    vector([]),
    call("_ZN4lean18get_num_heartbeatsEv"),
    [ZERO[TYPE.i64], setCount, call("_ZN4lean15reset_heartbeatEv")],
    [pushParameters(0, 3), OP.call, integer(original)],
    [setCount, OP.end],
  ]);
}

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

export function relink(wasm: Buffer): Relinked {
  const binary = new Binary(wasm);
  const { sections, signatures, imports, functionTypes, exports, bodies } = binary.parts;
  clearEmscriptenFlag(binary);
  runTasksAtOnce(binary);
  giveTasksOwnHeartbeats(binary);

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
  const fixedTable = (size: number): Bytes => [TYPE.funcref, 1, integer(size), integer(size)];
  const importBytes = (item: (typeof imports)[number]): Bytes => {
    // Unshared memory makes a wait for another thread a trap, not a hang.
    const [flags, ...rest] = item.fields;
    const fields =
      item.kind === KIND.global ? item.fields : [item.kind === KIND.memory ? 1 : integer(flags), rest.map(integer)];
    return [nameBytes(item.module), nameBytes(item.name), item.kind, fields];
  };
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
