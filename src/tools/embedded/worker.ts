/**
 * A Lean process. It answers requests one by one, on a thread of its own because only such a thread can be given the
 * deep stack that the kernel needs.
 */
import { setFlagsFromString } from "node:v8";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { messageOf } from "../../support/report.js";
import type { Compiled, EmbeddedTask } from "./compile.js";
import type { RuntimeFiles } from "./runtime.js";

export type Request =
  | EmbeddedTask
  | { readonly kind: "prepare"; readonly source: string; readonly folder: string }
  | { readonly kind: "warm-up"; readonly runtime: RuntimeFiles };
export type Reply = (Compiled & { readonly peakBytes: number }) | { readonly crash: string };

const STACK_MB = 512;
/** The first spares checking the many functions that Lean never calls. The second is for machine-code.ts. */
const V8_FLAGS = ["--wasm-lazy-validation", "--allow-natives-syntax"];

async function answer(request: Request): Promise<Compiled> {
  if (request.kind === "embedded") return (await import("./compile.js")).compile(request);
  if (request.kind === "warm-up") await (await import("./compile.js")).warmUp(request.runtime);
  else await (await import("./runtime.js")).writeRuntime(request.source, request.folder);
  return { passed: true, output: "" };
}

const causeOf = (thrown: unknown): string =>
  thrown instanceof WebAssembly.Exception ? "it threw an exception that nothing caught" : messageOf(thrown);

if (isMainThread) {
  V8_FLAGS.forEach(setFlagsFromString);
  const thread = new Worker(new URL(import.meta.url), { resourceLimits: { stackSizeMb: STACK_MB } });
  thread.on("message", (reply) => process.send?.(reply));
  process.on("message", (request) => thread.postMessage(request));
  // An ordinary exit would wait for the thread, and for V8 to finish optimising.
  const end = (): true => process.kill(process.pid, "SIGKILL");
  process.on("disconnect", end);
  // The parent may have gone while this module was loading.
  if (!process.connected) end();
} else {
  parentPort?.on("message", async (request: Request) => {
    const reply = await answer(request).then(
      // Lean's memory never shrinks, so what the process holds now is the most that it has held.
      (compiled): Reply => ({ ...compiled, peakBytes: process.memoryUsage.rss() }),
      (thrown): Reply => ({ crash: causeOf(thrown) }),
    );
    parentPort?.postMessage(reply);
  });
}
