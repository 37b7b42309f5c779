/** One instance of the embedded Lean. Its whole state is its memory, so restoring a copy of that starts it afresh. */
import { PAGE_BYTES, type Entries, type Host } from "./abi.js";
import { exceptionHost } from "./exceptions.js";
import { fileHost, Files, type File } from "./files.js";
import { Memory } from "./memory.js";
import { findSymbol } from "./symbols.js";
import { allocateString, Exit, SYSTEM_FILES, systemHost } from "./system.js";

export interface Program {
  readonly lean: WebAssembly.Module;
  readonly bridge: WebAssembly.Module;
  readonly symbols: Buffer;
}

/** The pages of memory that are not blank, one after another in `file`. */
export interface Snapshot {
  readonly pages: readonly number[];
  readonly file: File;
}

/** An option of `lean`, by its letter. */
export type Option = readonly [letter: string, value?: string];

export interface Run {
  readonly exitCode: number;
  readonly printed: string;
  readonly written: ReadonlyMap<string, Buffer>;
}

/** The stack in Lean's memory. The kernel refuses to recurse past the first part; the rest is for code that never looks. */
const STACK_BYTES = 8 * 2 ** 20;
const MARGIN_BYTES = 24 * 2 ** 20;

/** Lean's `none`, `[]` and `()`; the tag of `some` and `cons`; the size of an object's header. */
const [NOTHING, SOMETHING, HEADER_BYTES] = [1, 1, 8];

export class Machine {
  private readonly memory = new Memory();
  private readonly lean: Entries;
  private readonly stackTop: number;
  private files = new Files(SYSTEM_FILES);

  constructor(program: Program) {
    const slotOf = (_: object, name: string): WebAssembly.Global =>
      new WebAssembly.Global({ value: "i32", mutable: true }, findSymbol(program.symbols, Buffer.from(name)));
    const imports = { env: { memory: this.memory.wasm }, "GOT.func": new Proxy({}, { get: slotOf }) };
    this.lean = new WebAssembly.Instance(program.lean, imports).exports as unknown as Entries;
    this.connect(program.bridge, {
      ...systemHost(this.memory, this.lean, program.symbols),
      ...exceptionHost(this.memory, this.lean),
      ...fileHost(this.memory, () => this.files),
    });
    this.lean.constructStatics();
    // The binary's own stack has 64 KB: it expects to do its work on other threads.
    this.lean.sbrk(STACK_BYTES + MARGIN_BYTES + PAGE_BYTES);
    this.stackTop = this.usedPages() * PAGE_BYTES - PAGE_BYTES;
    this.lean.setStackLimits(this.stackTop, this.stackTop - STACK_BYTES);
    this.lean.setStackPointer(this.stackTop);
  }

  /** Does what `lean` does before it looks at its arguments, and gives the pages of memory that result. */
  boot(): Map<number, Buffer> {
    const { lean, memory } = this;
    lean.initialise(lean.malloc(1));
    // Lean takes the main thread's stack to have a negative size, and so never checks it. Any other's it gets right.
    lean.setStackSize(STACK_BYTES);
    lean.saveStackInfo(0);
    this.valueOf(lean.initSearchPath());
    lean.enableInitialisers();
    lean.endInitialisation();
    lean.initTasks(1);
    const pages = Array.from({ length: this.usedPages() }, (_, page) => page);
    return new Map(pages.filter((page) => !memory.isBlank(page)).map((page) => [page, memory.page(page)]));
  }

  /** Blank pages are only read, so that they stay free of cost. */
  restore({ pages, file }: Snapshot): void {
    const kept = new Set(pages);
    for (let page = this.usedPages() - 1; page >= 0; page--) {
      if (!kept.has(page) && !this.memory.isBlank(page)) this.memory.page(page).fill(0);
    }
    pages.forEach((page, i) => file.read(this.memory.page(page), i * PAGE_BYTES));
  }

  /** Runs `lean` on a file, once for each `restore`. After a throw the machine is of no more use. */
  run(file: string, options: readonly Option[], files: ReadonlyMap<string, File>): Run {
    const { lean } = this;
    this.files = new Files(new Map([...files, ...SYSTEM_FILES]));
    let parsed = lean.makeOptions(NOTHING);
    for (const [letter, value] of options) {
      const argument = value === undefined ? NOTHING : this.construct(SOMETHING, this.string(value));
      parsed = this.valueOf(lean.addOption(parsed, letter.charCodeAt(0), argument));
    }
    const exitCode = this.exitCodeOf(this.construct(SOMETHING, this.string(file), NOTHING), parsed);
    lean.setStackPointer(this.stackTop);
    if (!this.memory.isBlank((this.stackTop - STACK_BYTES - MARGIN_BYTES) / PAGE_BYTES)) {
      throw new Error("its stack overflowed");
    }
    lean.flush(0);
    const written = new Map([...this.files.written].map(([name, parts]) => [name, Buffer.concat(parts)]));
    return { exitCode, printed: this.printed(), written };
  }

  printed(): string {
    return Buffer.concat(this.files.printed).toString();
  }

  private exitCodeOf(args: number, options: number): number {
    try {
      // A `UInt32` is boxed where words have 32 bits.
      return this.memory.word(this.valueOf(this.lean.main(args, options)) + HEADER_BYTES);
    } catch (thrown) {
      if (thrown instanceof Exit) return thrown.code;
      throw thrown;
    }
  }

  private connect(bridge: WebAssembly.Module, host: Host): void {
    const names = WebAssembly.Module.imports(bridge).map(({ name }) => name);
    const refuse = (name: string) => (): never => {
      throw new Error(`it needs ${name}, which it does not have here`);
    };
    const { exports } = new WebAssembly.Instance(bridge, {
      host: Object.fromEntries(names.map((name) => [name, host[name] ?? refuse(name)])),
    });
    names.forEach((name, slot) => this.lean.host.set(slot, exports[name]));
  }

  private usedPages(): number {
    return Math.ceil((this.lean.sbrk(0) >>> 0) / PAGE_BYTES);
  }

  private string(text: string): number {
    return this.lean.makeString(allocateString(this.memory, this.lean, text));
  }

  /** The header is a reference count, a size that the allocator keeps, the number of fields and the tag. */
  private construct(tag: number, ...fields: number[]): number {
    const object = this.lean.allocate(HEADER_BYTES + 4 * fields.length);
    this.memory.setWord(object, 1);
    this.memory.bytes.set([fields.length, tag], object + HEADER_BYTES - 2);
    fields.forEach((field, i) => this.memory.setWord(object + HEADER_BYTES + 4 * i, field));
    return object;
  }

  /** The value of an `IO` action's result. */
  private valueOf(result: number): number {
    if (this.memory.bytes[result + HEADER_BYTES - 1] === 0) return this.memory.word(result + HEADER_BYTES);
    this.lean.showError(result);
    throw new Error(this.printed().trimEnd().split("\n").at(-1));
  }
}
