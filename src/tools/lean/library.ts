/**
 * The library as a native Lean compiled it, in the cache. Each module is stored under a key made of the Lean, the
 * module's text and its imports' keys. So it is compiled once, and never stands in for another text.
 */
import { existsSync } from "node:fs";
import { copyFile, link, mkdir, readdir, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { importsOf, libraryModules, moduleFile, type SourceModule } from "../../export/library.js";
import { schedulerOf } from "../../jobs/local.js";
import type { Task } from "../../jobs/job.js";
import { runProcess } from "../../jobs/process.js";
import type { Control } from "../../support/control.js";
import { sha256 } from "../../support/file-set/record.js";
import { withFolderLock } from "../../support/folder-lock.js";
import { messageOf, undecided } from "../../support/report.js";
import { cacheFolder } from "../cache.js";
import type { NativeLean } from "./native.js";

interface Stored extends SourceModule, Task {
  /** Holds the module's compiled files, laid out as in a folder of LEAN_PATH. It appears whole or not at all. */
  readonly folder: string;
  /** All the library's modules that it imports, however indirectly. */
  readonly imports: readonly Stored[];
}

const storeOf = ({ version, commit }: NativeLean): string =>
  path.join(cacheFolder(), "compiled", `${version}-${commit.slice(0, 12)}`);

const keyOf = (...parts: string[]): string => sha256(JSON.stringify(parts)).slice(0, 32);

function placesOf(modules: readonly SourceModule[], store: string): Stored[] {
  const stored = new Map<string, Stored>();
  for (const { name, text } of modules) {
    const direct = importsOf(text).flatMap((other) => stored.get(other) ?? []);
    const key = keyOf(text, ...direct.map(({ folder }) => path.relative(store, folder)));
    const imports = [...new Set(direct.flatMap((other) => [...other.imports, other]))];
    stored.set(name, { kind: "library", name, text, imports, folder: path.join(store, name, key, "lib") });
  }
  return [...stored.values()];
}

/** Makes `folder` once among all processes. `fill` gets an empty folder, which then takes its place. */
async function makeOnce(folder: string, fill: (empty: string) => Promise<void>, signal?: AbortSignal): Promise<void> {
  if (existsSync(folder)) return;
  await mkdir(path.dirname(folder), { recursive: true });
  const work = async (staging: string): Promise<void> => {
    if (existsSync(folder)) return;
    const empty = path.join(staging, "made");
    await mkdir(empty);
    await fill(empty);
    await rename(empty, folder);
  };
  await withFolderLock(path.dirname(folder), work, signal);
}

/** Lean looks for all modules named `Vipr.…` in one folder, so their files are linked into one. */
async function gather(modules: readonly Stored[], target: string): Promise<void> {
  for (const { name, folder } of modules) {
    const inner = path.dirname(moduleFile(name));
    await mkdir(path.join(target, inner), { recursive: true });
    for (const file of await readdir(path.join(folder, inner))) {
      const [from, to] = [path.join(folder, inner, file), path.join(target, inner, file)];
      await link(from, to).catch(() => copyFile(from, to));
    }
  }
}

async function compile(lean: NativeLean, module: Stored, target: string, signal?: AbortSignal): Promise<void> {
  const [file, work] = [moduleFile(module.name), path.join(path.dirname(target), "work")];
  await Promise.all([work, target].map((root) => mkdir(path.dirname(path.join(root, file)), { recursive: true })));
  await writeFile(path.join(work, file), module.text);
  await gather(module.imports, work);
  const args = [file, "-o", path.join(target, file.replace(/lean$/, "olean"))];
  const ended = await runProcess(lean.lean, args, { cwd: work, env: { ...lean.env, LEAN_PATH: work }, signal });
  if (ended.exitCode !== 0) throw new Error(`${ended.stdout}\n${ended.stderr}`.trim() || `lean ${ended.how}`);
}

/**
 * A folder for LEAN_PATH that holds the library's modules among `imports`, and all that they import. Only the modules
 * that the cache lacks are compiled. Throws `Stop` if this Lean cannot build them.
 */
export async function builtLibrary(
  lean: NativeLean,
  imports: readonly string[],
  control: Control = {},
): Promise<string> {
  const store = storeOf(lean);
  const modules = placesOf(libraryModules(imports), store);
  const key = keyOf(...modules.map(({ folder }) => path.relative(store, folder)).sort());
  const folder = path.join(store, "gathered", key, "lib");
  if (existsSync(folder)) return folder;

  const run = schedulerOf(async (task, signal) => {
    const module = task as Stored;
    return makeOnce(module.folder, (target) => compile(lean, module, target, signal), signal).then(
      () => ({ status: "passed", output: "", seconds: 0 }),
      (error) => ({ status: "refused", output: messageOf(error), seconds: 0 }),
    );
  });
  const jobs = modules.map((task) => ({
    id: task.name,
    needs: task.imports.map(({ name }) => name),
    seconds: 1,
    task,
  }));
  const onProgress: Control["onProgress"] = (progress) =>
    control.onProgress?.({ ...progress, phase: "building the library, once" });
  for (const [name, { status, output }] of await run(jobs, { ...control, onProgress })) {
    if (status !== "passed") throw undecided(`Lean ${lean.version} could not build ${name}:\n${output}`);
  }
  await makeOnce(folder, (target) => gather(modules, target), control.signal);
  return folder;
}
