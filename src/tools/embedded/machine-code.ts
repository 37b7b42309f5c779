/**
 * Keeps the machine code that V8 has optimised, which otherwise costs each Lean process several seconds. Node has no
 * interface for this, so it calls V8's intrinsics. Where they are absent or refuse, Lean only starts more slowly.
 */
import { setTimeout as sleep } from "node:timers/promises";

const intrinsic = <T>(name: string, ...args: unknown[]): T =>
  new Function("args", `return %${name}(${args.map((_, i) => `args[${i}]`).join(", ")})`)(args) as T;

/** V8 refuses code from another version, other flags or another kind of processor. */
export function compileWasm(wasm: Buffer, code: Buffer | undefined): WebAssembly.Module {
  if (!code?.length) return new WebAssembly.Module(wasm);
  const whole = code.buffer.slice(code.byteOffset, code.byteOffset + code.length);
  return (
    intrinsic<WebAssembly.Module | undefined>("DeserializeWasmModule", whole, wasm) ?? new WebAssembly.Module(wasm)
  );
}

/** Later versions of V8 have dropped the intrinsic, and then refuse a function that calls it. */
export function canKeepMachineCode(): boolean {
  try {
    return Boolean(new Function("module", "return %SerializeWasmModule(module)"));
  } catch {
    return false;
  }
}

const IDLE = { ms: 500, cpuMicroseconds: 5_000 };

/** Waits first for the threads on which V8 optimises. */
export async function machineCodeOf(module: WebAssembly.Module): Promise<Buffer> {
  for (let busy = true; busy;) {
    const before = process.cpuUsage();
    await sleep(IDLE.ms);
    busy = process.cpuUsage(before).user > IDLE.cpuMicroseconds;
  }
  return Buffer.from(intrinsic<ArrayBuffer>("SerializeWasmModule", module));
}
