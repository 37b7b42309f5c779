/** Builds with the user's own Lake. */
import type { Control } from "../../support/control.js";
import { undecided } from "../../support/report.js";
import type { Job, Outcome, Task } from "../../jobs/job.js";
import { findProgram, runProcess } from "../../jobs/process.js";
import type { Checker, Plan } from "./checker.js";
import { provesFalse } from "./messages.js";

export interface LakeTask extends Task {
  readonly kind: "lake";
  readonly directory: string;
  readonly args: readonly string[];
  /** Lake has no flag for this; Lean's runtime reads it from the environment. */
  readonly threads?: number;
}

const NO_LAKE =
  "lake is not on the PATH. Install Lean through elan (https://lean-lang.org/install), or use --checker embedded.";
const STEP = /^\S+ \[(\d+)\/(\d+)\] /;
const BUILT = /^\S+ \[\d+\/\d+\] Built (\S+)/gm;
const IN_CORE = /^(Init|Std|Lean)\b/;

/** Lake would go on with other modules after a false obligation, so it is stopped there. */
export async function runLake(
  task: LakeTask,
  signal?: AbortSignal,
  onProgress?: Control["onProgress"],
): Promise<Outcome> {
  const start = performance.now();
  const refusal = new AbortController();
  const lines: string[] = [];
  const onLine = (line: string): void => {
    lines.push(line);
    const step = STEP.exec(line);
    if (step) onProgress?.({ phase: "checking", done: Number(step[1]), total: Number(step[2]) });
    if (/ false\.?$/.test(line) && provesFalse(lines.join("\n"))) refusal.abort();
  };
  const ended = await runProcess("lake", task.args, {
    cwd: task.directory,
    env: task.threads ? { LEAN_NUM_THREADS: String(task.threads) } : {},
    signal: signal ? AbortSignal.any([signal, refusal.signal]) : refusal.signal,
    onLine,
  }).catch(() => signal?.throwIfAborted());
  const seconds = (performance.now() - start) / 1000;
  if (!ended) return { status: "refused", output: lines.join("\n"), seconds };
  if (ended.missing) return { status: "undecided", output: NO_LAKE, seconds };
  if (ended.exitCode === 0) return { status: "passed", output: ended.stdout, seconds };
  const output = [ended.stdout, ended.stderr, `error: lake ${ended.how}`].filter(Boolean).join("\n");
  return { status: provesFalse(output) ? "refused" : "undecided", output, seconds };
}

/** `+` says that a target is a module. */
const building = ({ directory }: Plan, modules: readonly string[], threads?: number): LakeTask => ({
  kind: "lake",
  directory,
  args: ["build", ...modules.map((name) => `+${name}`)],
  threads,
});

/** A job for each module. The first runs alone: in it Lake sets the project up, and builds the packages that it requires. */
function moduleJobs(plan: Plan): Job[] {
  const own = new Set(plan.sources.map(({ name }) => name));
  const imported = new Set(plan.sources.flatMap(({ imports }) => imports));
  const required = [...imported].filter((name) => !own.has(name) && !IN_CORE.test(name));
  const first = plan.sources[0].name;
  return plan.sources.map(({ name, imports, seconds }) => ({
    id: name,
    needs: name === first ? [] : [...new Set([first, ...imports.filter((other) => own.has(other))])],
    seconds,
    task: building(plan, name === first ? [name, ...required] : [name]),
  }));
}

export const checkWithLake: Checker = async (plan, control) => {
  if (!findProgram("lake")) throw undecided(NO_LAKE);
  const root = plan.sources[plan.sources.length - 1].name;
  const whole = building(plan, [root], control.jobs);
  const outcomes = plan.cluster
    ? await plan.cluster(moduleJobs(plan), control)
    : new Map([[root, await runLake(whole, control.signal, control.onProgress)]]);

  const named = new Set(
    [...outcomes.values()].flatMap(({ output }) => Array.from(output.matchAll(BUILT), (m) => m[1])),
  );
  const built = plan.sources.filter(({ name }) => named.has(name)).length;
  if (outcomes.get(root)?.status !== "passed") return { outcomes, built, reused: 0 };
  const audit = await runLake({ ...whole, args: ["env", "lean", plan.audit.file] }, control.signal);
  return { outcomes, built, reused: plan.sources.length - built, audit };
};
