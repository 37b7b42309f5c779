/** Long computations that stop now and then, to let a signal in, show progress and look at the memory left. */
import { totalmem } from "node:os";
import { setImmediate } from "node:timers/promises";
import { getHeapStatistics } from "node:v8";
import type { Control } from "./control.js";
import { undecided } from "./report.js";

/** Yields how far it has come, about once in a millisecond. */
export type Work<T> = Generator<number, T, void>;

/** How much of `Sum.work` goes between two yields. */
export const WORK_BETWEEN_YIELDS = 1 << 14;

const PAUSE_EVERY_MS = 10;
/** Past this share of what it may have, a process can be ended at any moment, with no report. */
const FULL = 0.8;
/** The part of V8's heap limit that only young objects may use, all of which may yet grow old. */
const YOUNG_BYTES = 48 * 2 ** 20;

function requireMemory(phase: string): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used > FULL * (limit - Math.min(YOUNG_BYTES, limit / 2))) {
    throw undecided(`out of memory while ${phase}. Give Node more: NODE_OPTIONS=--max-old-space-size=MEGABYTES`);
  }
  if (process.memoryUsage.rss() > FULL * Math.min(totalmem(), process.constrainedMemory() || Infinity)) {
    throw undecided(`out of memory while ${phase}. Run it on a machine, or in a container, that has more.`);
  }
}

export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export async function pause(
  { signal, onProgress }: Control,
  phase: string,
  done: number,
  total: number,
): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
  onProgress?.({ phase, done, total });
  requireMemory(phase);
}

export async function paced<T>(work: Work<T>, control: Control, phase: string, total: number): Promise<T> {
  for (let due = Date.now() + PAUSE_EVERY_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (Date.now() < due) continue;
    await pause(control, phase, step.value, total);
    due = Date.now() + PAUSE_EVERY_MS;
  }
}
