/**
 * `--recheck`: has leanchecker replay the compiled modules of the export and the library through the kernel. It runs
 * none of their code, so it refuses a declaration that reached a module without the kernel's check.
 */
import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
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
import { readSources, type Locate, type Source } from "../tools/lean/sources.js";
import { share } from "../tools/lean/store.js";
import { excerpt } from "./failure.js";

/** What `lake setup-file` prints. Later Lakes group a module's files. */
interface Setup {
  readonly importArts: Record<string, (string | string[])[]>;
}

const PART = /\.(olean(\.server|\.private)?|ir(\.sig)?)$/;

/** Throws `Stop` if this Lean has none, so call it before the build. */
export function findLeanchecker({ lean, version }: NativeLean): string {
  const program = findProgram("leanchecker", [path.dirname(lean)]);
  if (!program)
    throw undecided(`--recheck needs leanchecker, which Lean ${version} lacks. It comes with 4.28 and later.`);
  return program;
}

const rootOf = (name: string): string => name.split(".")[0];

/** The project's own modules, and those of the library, which lie where the last Vipr.Problem among `sources` does. */
function modulesToReplay(sources: readonly Source[]): string[] {
  const definitions = sources.findLast(({ name }) => name === "Vipr.Problem")!;
  const library = path.dirname(path.dirname(definitions.file));
  const locate: Locate = (name) => (isLibraryModule(name) ? { file: path.join(library, moduleFile(name)) } : undefined);
  const inLibrary = readSources(
    sources.flatMap(({ imports }) => imports),
    locate,
  );
  return [...new Set([...sources, ...inLibrary].map(({ name }) => name))];
}

async function ask(workspace: Workspace, args: readonly string[], signal?: AbortSignal): Promise<string> {
  const { status, output } = await runLake(lakeTask(workspace, args), signal);
  if (status !== "passed") throw undecided(`Lake did not say where the modules to recheck are:\n${excerpt(output)}`);
  return output;
}

/**
 * Links the modules' compiled files into `folder`, and gives a LEAN_PATH on which only they bear those names.
 * leanchecker takes every file under a name, and `.lake` may hold those of an earlier export, or lack those that lie in
 * Lake's artifact cache.
 */
async function gather(
  workspace: Workspace,
  names: readonly string[],
  folder: string,
  signal?: AbortSignal,
): Promise<string> {
  const roots = [...new Set(names.map(rootOf))];
  // Before Lean 4.33, Lake may list the files of direct imports only.
  const importer = path.join(folder, "Imports.lean");
  await writeFile(importer, names.map((name) => `import ${name}\n`).join(""));
  const setup = JSON.parse(await ask(workspace, ["setup-file", importer], signal)) as Setup;
  for (const [name, files] of Object.entries(setup.importArts)) {
    if (!roots.includes(rootOf(name))) continue;
    const stem = path.join(folder, moduleFile(name).slice(0, -".lean".length));
    await mkdir(path.dirname(stem), { recursive: true });
    for (const file of files.flat().filter((other) => PART.test(other))) {
      await share(path.resolve(workspace.directory, file), stem + PART.exec(file)![0]);
    }
  }
  const isOfOthers = (place: string): boolean =>
    roots.every((root) => !existsSync(path.join(place, root)) && !existsSync(path.join(place, `${root}.olean`)));
  const searched = /^LEAN_PATH=(.*)$/m.exec(await ask(workspace, ["env"], signal))?.[1].split(path.delimiter) ?? [];
  return [folder, ...searched.map((place) => path.resolve(workspace.directory, place)).filter(isOfOthers)].join(
    path.delimiter,
  );
}

/**
 * Why the theorem is not proved, if leanchecker does not accept every module. `sources` end in the definitions that
 * Lake takes from a package, if it does.
 */
export function recheckFault(
  workspace: Workspace,
  { workFolder }: Plan,
  sources: readonly Source[],
  control: Control,
): Promise<string | undefined> {
  const [{ lean }, { signal, onProgress }] = [workspace, control];
  const names = modulesToReplay(sources);
  return inScratchFolder(async (folder) => {
    const LEAN_PATH = await gather(workspace, names, folder, signal);
    let done = 0;
    const ended = await runProcess(findLeanchecker(lean), ["--verbose", ...new Set(names.map(rootOf))], {
      cwd: folder,
      env: { ...besideProgram(lean.lean), LEAN_PATH, LEAN_NUM_THREADS: String(fittingJobs(control)) },
      signal,
      onLine: () => onProgress?.({ phase: "rechecking", done: done++, total: names.length }),
    });
    if (ended.exitCode !== 0) return `leanchecker ${ended.how}:\n${excerpt(ended.stderr)}`;
    const listed = new Set(ended.stdout.split(/\r?\n/));
    const missed = names.find((name) => !listed.has(`replaying ${name}`));
    return missed && `leanchecker did not replay ${missed}`;
  }, workFolder);
}
