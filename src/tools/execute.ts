/** Runs one task of any kind, here or on a cluster's node. */
import { messageOf } from "../support/report.js";
import type { Outcome, Scheduler, Task } from "../jobs/job.js";
import { schedulerOf } from "../jobs/local.js";

/** `never` lets each runner name its own kind of task. A runner may throw: that is undecided. */
type Runner = (task: never, signal?: AbortSignal) => Promise<Outcome>;

const RUNNERS: Readonly<Record<string, () => Promise<Runner>>> = {
  smt: async () => (await import("./smt/solver.js")).runSolver,
  embedded: async () => (await import("./embedded/pool.js")).runEmbedded,
  lake: async () => (await import("./lean/lake.js")).runLake,
};

/** Throws only when `signal` aborts. */
export async function execute(task: Task, signal?: AbortSignal): Promise<Outcome> {
  const start = performance.now();
  try {
    signal?.throwIfAborted();
    if (!Object.hasOwn(RUNNERS, task.kind)) throw new Error(`unknown kind of task: ${task.kind}`);
    const run = await RUNNERS[task.kind]();
    return await run(task as never, signal);
  } catch (error) {
    signal?.throwIfAborted();
    return { status: "undecided", output: messageOf(error), seconds: (performance.now() - start) / 1000 };
  }
}

export const runLocally: Scheduler = schedulerOf(execute);
