/** Runs a native Lake: one call as a task for a scheduler, and a whole build with its audit. */
import type { Job, Outcome, Task } from "../../jobs/job.js";
import { findProgram, runProcess } from "../../jobs/process.js";
import type { Checker, Plan } from "./checker.js";
import { seedLibrary } from "./library.js";
import { fittingJobs } from "./memory.js";
import { provesFalse } from "./messages.js";
import { besideProgram, NO_LEAN, type NativeLean } from "./native.js";
import { builtModules, followBuild } from "./progress.js";

export interface LakeTask extends Task {
  readonly kind: "lake";
  /** The path of a `lake` that is not on the PATH. */
  readonly program?: string;
  readonly directory: string;
  readonly args: readonly string[];
  /** How many modules are built at once. Lake has no flag for this; Lean's runtime reads it from the environment. */
  readonly threads?: number;
}

const IN_CORE = /^(Init|Std|Lean)\b/;

/** A Lake project, and how to call Lake on it. */
export interface Workspace {
  readonly lean: NativeLean;
  readonly directory: string;
  /** They go before each command, and name another lakefile where the project's own lacks the export. */
  readonly options: readonly string[];
}

export const lakeTask = (
  { lean, directory, options }: Workspace,
  args: readonly string[],
  threads?: number,
): LakeTask => ({
  kind: "lake",
  program: lean.lake === findProgram("lake") ? undefined : lean.lake,
  directory,
  args: [...options, ...args],
  threads,
});

/** Lake would go on with other modules after a false obligation, so it is stopped there. */
export async function runLake(task: LakeTask, signal?: AbortSignal, watch?: (line: string) => void): Promise<Outcome> {
  const start = performance.now();
  const refusal = new AbortController();
  const lines: string[] = [];
  const onLine = (line: string): void => {
    lines.push(line);
    watch?.(line);
    if (/ false\.?$/.test(line) && provesFalse(lines.join("\n"))) refusal.abort();
  };
  const ended = await runProcess(task.program ?? "lake", task.args, {
    cwd: task.directory,
    env: {
      ...(task.program && besideProgram(task.program)),
      ...(task.threads && { LEAN_NUM_THREADS: String(task.threads) }),
    },
    signal: signal ? AbortSignal.any([signal, refusal.signal]) : refusal.signal,
    onLine,
  }).catch(() => signal?.throwIfAborted());
  const seconds = (performance.now() - start) / 1000;
  if (!ended) return { status: "refused", output: lines.join("\n"), seconds };
  if (ended.missing) return { status: "undecided", output: NO_LEAN, seconds };
  if (ended.exitCode === 0) return { status: "passed", output: ended.stdout, seconds };
  const output = [ended.stdout, ended.stderr, `error: lake ${ended.how}`].filter(Boolean).join("\n");
  return { status: provesFalse(output) ? "refused" : "undecided", output, seconds };
}

/** `+` says that a target is a module. */
const building = (modules: readonly string[]): string[] => ["build", ...modules.map((name) => `+${name}`)];

/** A job for each module. The first runs alone: in it Lake sets the project up, and builds the packages that it requires. */
function moduleJobs(workspace: Workspace, plan: Plan): Job[] {
  const own = new Set(plan.sources.map(({ name }) => name));
  const imported = new Set(plan.sources.flatMap(({ imports }) => imports));
  const required = [...imported].filter((name) => !own.has(name) && !IN_CORE.test(name));
  const first = plan.sources[0].name;
  return plan.sources.map(({ name, imports, seconds }) => ({
    id: name,
    needs: name === first ? [] : [...new Set([first, ...imports.filter((other) => own.has(other))])],
    seconds,
    task: lakeTask(workspace, building(name === first ? [name, ...required] : [name])),
  }));
}

export const lakeChecker =
  (workspace: Workspace): Checker =>
  async (plan, control) => {
    const { directory, sources } = plan;
    const root = sources[sources.length - 1].name;
    const buildHere = async (): Promise<Outcome> => {
      await seedLibrary(workspace.lean, directory, sources, control);
      const task = lakeTask(workspace, building([root]), fittingJobs(control));
      return followBuild(plan, control, (watch) => runLake(task, control.signal, watch));
    };
    const outcomes = plan.cluster
      ? await plan.cluster(moduleJobs(workspace, plan), control)
      : new Map([[root, await buildHere()]]);

    const named = new Set([...outcomes.values()].flatMap(({ output }) => builtModules(output)));
    const built = sources.filter(({ name }) => named.has(name)).length;
    if (outcomes.get(root)?.status !== "passed") return { outcomes, built, reused: 0 };
    // Unlike `lake env lean`, this also finds modules that lie in Lake's artifact cache.
    const audit = await runLake(lakeTask(workspace, ["lean", plan.audit.file], control.jobs), control.signal);
    return { outcomes, built, reused: sources.length - built, audit };
  };
