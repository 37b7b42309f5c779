/**
 * `--recheck`: has leanchecker replay the compiled modules of the export and the library through the kernel. It runs
 * none of their code, so it refuses a declaration that reached a module without the kernel's check.
 */
import { mkdir } from "node:fs/promises";
import path from "node:path";
import { isLibraryModule, moduleFile } from "../export/library.js";
import { findProgram, runProcess } from "../jobs/process.js";
import type { Control } from "../support/control.js";
import { undecided } from "../support/report.js";
import { inScratchFolder } from "../support/scratch.js";
import type { Plan } from "../tools/lean/checker.js";
import { lakeTask, runLake, type Workspace } from "../tools/lean/lake.js";
import { fittingJobs } from "../tools/lean/memory.js";
import { besideProgram, type NativeLean } from "../tools/lean/native.js";
import { share } from "../tools/lean/store.js";
import { excerpt } from "./failure.js";

const PART = /\.(olean(\.server|\.private)?|ir(\.sig)?)$/;

/** Throws `Stop` if this Lean has none, so call it before the build. */
export function findLeanchecker({ lean, version }: NativeLean): string {
  const program = findProgram("leanchecker", [path.dirname(lean)]);
  if (!program)
    throw undecided(`--recheck needs leanchecker, which Lean ${version} lacks. It comes with 4.28 and later.`);
  return program;
}

/** The compiled files of each module that the audit imports, however indirectly, but for Lean's own. */
async function importedFiles(workspace: Workspace, plan: Plan, signal?: AbortSignal): Promise<Map<string, string[]>> {
  const { status, output } = await runLake(lakeTask(workspace, ["setup-file", plan.audit.file]), signal);
  if (status !== "passed") throw undecided(`Lake did not list the modules to recheck:\n${excerpt(output)}`);
  const { importArts } = JSON.parse(output) as { importArts: Record<string, (string | string[])[]> };
  return new Map(Object.entries(importArts).map(([name, files]) => [name, files.flat()]));
}

/** Why the theorem is not proved, if leanchecker does not accept every module. */
export async function recheckFault(workspace: Workspace, plan: Plan, control: Control): Promise<string | undefined> {
  const [{ lean }, { signal, onProgress }] = [workspace, control];
  const imported = await importedFiles(workspace, plan, signal);
  const wanted = new Set([...plan.sources.map(({ name }) => name), ...[...imported.keys()].filter(isLibraryModule)]);
  // leanchecker takes every file under a name, and `.lake` may also hold those of an earlier export. So the modules in
  // use get a folder of their own.
  return inScratchFolder(async (folder) => {
    for (const [name, files] of imported) {
      const stem = moduleFile(name).slice(0, -".lean".length);
      await mkdir(path.dirname(path.join(folder, stem)), { recursive: true });
      for (const file of files.filter((other) => PART.test(other))) {
        await share(path.resolve(plan.directory, file), path.join(folder, stem + PART.exec(file)![0]));
      }
    }
    const replayed = new Set<string>();
    const onLine = (line: string): void => {
      onProgress?.({ phase: "rechecking", done: replayed.size, total: wanted.size });
      replayed.add(line.replace(/^replaying /, ""));
    };
    const roots = [...new Set([...wanted].map((name) => name.split(".")[0]))];
    const ended = await runProcess(findLeanchecker(lean), ["--verbose", ...roots], {
      cwd: folder,
      env: { ...besideProgram(lean.lean), LEAN_PATH: folder, LEAN_NUM_THREADS: String(fittingJobs(control)) },
      signal,
      onLine,
    });
    if (ended.exitCode !== 0) return `leanchecker ${ended.how}:\n${excerpt(ended.stderr)}`;
    const listed = new Set(ended.stdout.split(/\r?\n/));
    const missed = [...wanted].find((name) => !listed.has(`replaying ${name}`));
    return missed && `leanchecker did not replay ${missed}`;
  }, plan.workFolder);
}
