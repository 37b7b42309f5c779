/** What the embedded Lean asks of its host besides files and exceptions: time, chance, its environment, a way out. */
import { randomFillSync } from "node:crypto";
import { MEMORY_BYTES, type Entries, type Host } from "./abi.js";
import { fileOf, type File } from "./files.js";
import type { Memory } from "./memory.js";
import { findSymbol } from "./symbols.js";

/** Where, among the files that Lean sees, compiled modules lie. */
export const SEARCH_PATH = "/lib/lean";
/** Lean derives that folder from the path of its program. */
const PROGRAM = "/bin/lean";

export const SYSTEM_FILES: ReadonlyMap<string, File> = new Map([
  [PROGRAM, fileOf(Buffer.of())],
  ["/dev/urandom", { size: MEMORY_BYTES, read: (target) => randomFillSync(target) }],
]);

/** The binary names a piece of inline JavaScript by address. The others print a debug line, or read a variable: none is set. */
const PROGRAM_PATH = 943765;

/** How Lean's call of `exit` leaves the wasm. */
export class Exit {
  constructor(readonly code: number) {}
}

/** Writes a C string where Lean may free it. */
export function allocateString(memory: Memory, lean: Entries, text: string): number {
  const address = lean.malloc(Buffer.byteLength(text) + 1);
  memory.bytes.write(`${text}\0`, address);
  return address;
}

export function systemHost(memory: Memory, lean: Entries, symbols: Buffer): Host {
  const stop = (why: string) => (): never => {
    throw new Error(why);
  };
  return {
    emscripten_asm_const_int: (code: number) => (code === PROGRAM_PATH ? allocateString(memory, lean, PROGRAM) : 0),
    environ_sizes_get(count: number, size: number) {
      memory.setWord(count, 0);
      memory.setWord(size, 0);
      return 0;
    },
    environ_get: () => 0,
    _emscripten_get_progname: (result: number) => memory.bytes.write("lean\0", result),
    _dlsym_js: (_: number, name: number) => findSymbol(symbols, memory.raw(name)),
    emscripten_get_now: () => performance.now(),
    emscripten_date_now: () => Date.now(),
    clock_time_get(clock: number, _: bigint, result: number) {
      memory.setLong(result, clock === 0 ? BigInt(Date.now()) * 1_000_000n : process.hrtime.bigint());
      return 0;
    },
    random_get(address: number, size: number) {
      randomFillSync(memory.bytes.subarray(address, address + size));
      return 0;
    },
    emscripten_num_logical_cores: () => 1,
    emscripten_get_heap_max: () => MEMORY_BYTES,
    emscripten_resize_heap: stop("it ran out of memory: it has 2 GB"),
    _emscripten_init_main_thread_js(thread: number) {
      lean.initThread(thread, 0, 1, 1, 2 ** 16, 0);
      lean.initThreadLocals();
    },
    _emscripten_thread_mailbox_await: () => {},
    emscripten_check_blocking_allowed: () => {},
    _abort_js: stop("it aborted"),
    exit(code: number) {
      throw new Exit(code);
    },
  };
}
