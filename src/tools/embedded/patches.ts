/** The five function bodies of `lean.wasm` that we change. None is the kernel's; docs/trust.md lists them. */
import type { Binary } from "./binary.js";
import { Cursor, integer, join, OP, pushParameters, TYPE, vector, ZERO, type Bytes } from "./wasm-binary.js";

/** Lean's runtime runs a task of this priority at once, on the thread that made it ready. */
const SYNCHRONOUS = [OP.i32Const, 0x7f];
const RUN_TASK = "_ZN4lean12task_manager8run_taskERNSt3__211unique_lockINS1_5mutexEEEP9lean_task";
const PRIORITY_PARAMETER = { lean_task_spawn_core: 1, lean_task_map_core: 2, lean_task_bind_core: 2 };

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

export function patch(binary: Binary): void {
  clearEmscriptenFlag(binary);
  runTasksAtOnce(binary);
  giveTasksOwnHeartbeats(binary);
}
