/**
 * The cache's store of library modules, as a native Lake built them. Each lies under a key made of the Lean, the
 * package's settings, the module's text and its imports' keys. So it is built once, and never stands in for another text.
 */
import { existsSync } from "node:fs";
import { constants, copyFile, link, mkdir, readdir, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { stringify } from "smol-toml";
import { importsOf } from "../../export/lean-source.js";
import { moduleFile, type SourceModule } from "../../export/library.js";
import type { Task } from "../../jobs/job.js";
import { schedulerOf } from "../../jobs/local.js";
import { runProcess } from "../../jobs/process.js";
import type { Control } from "../../support/control.js";
import { sha256 } from "../../support/file-set/record.js";
import { withFolderLock } from "../../support/folder-lock.js";
import { messageOf, undecided } from "../../support/report.js";
import { cacheFolder } from "../cache.js";
import { fittingJobs } from "./memory.js";
import type { NativeLean } from "./native.js";

/** What of a lakefile.toml goes into the hash by which Lake tells that a module is up to date. */
export interface PackageSettings {
  readonly name: string;
  readonly leanOptions?: unknown;
  readonly moreLeanArgs?: unknown;
  readonly lean_lib: readonly { readonly name: string; readonly leanOptions?: unknown }[];
}

export interface Stored extends SourceModule, Task {
  /** Covers the text, and that of all that it imports. */
  readonly key: string;
  /** Holds the module's files, laid out as in `.lake/build`. It appears whole or not at all. */
  readonly folder: string;
  /** All the library's modules that it imports, however indirectly. */
  readonly imports: readonly Stored[];
}

/** Where in `.lake/build` Lake puts what Lean imports, and the C code. */
export const [OLEANS, C_CODE] = [path.join("lib", "lean"), "ir"];

export const keyOf = (...parts: unknown[]): string => sha256(JSON.stringify(parts)).slice(0, 32);

export const storesFolder = (): string => path.join(cacheFolder(), "built");

export const storeOf = ({ version, commit }: NativeLean, settings: PackageSettings): string =>
  path.join(storesFolder(), `${version}-${keyOf(commit, process.platform, process.arch, settings).slice(0, 12)}`);

/** Where each module belongs in a store. Each must come after its imports. */
export function placesIn(store: string, modules: readonly SourceModule[]): Stored[] {
  const stored = new Map<string, Stored>();
  for (const { name, text } of modules) {
    const direct = importsOf(text).flatMap((other) => stored.get(other) ?? []);
    const key = keyOf(name, text, ...direct.map((other) => other.key));
    const imports = [...new Set(direct.flatMap((other) => [...other.imports, other]))];
    stored.set(name, { kind: "library", name, text, key, imports, folder: path.join(store, key, "made") });
  }
  return [...stored.values()];
}

/** Makes `folder` once among all processes. `fill` gets an empty folder, which then takes its place. */
export async function makeOnce(
  folder: string,
  fill: (empty: string) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  if (existsSync(folder)) return;
  await mkdir(path.dirname(folder), { recursive: true });
  const work = async (staging: string): Promise<void> => {
    if (existsSync(folder)) return;
    const empty = path.join(staging, "made");
    await mkdir(empty);
    await fill(empty);
    await rename(empty, folder);
  };
  await withFolderLock(path.dirname(folder), work, { signal });
}

type Transfer = (from: string, to: string) => Promise<void>;

export const copy: Transfer = (from, to) => copyFile(from, to, constants.COPYFILE_FICLONE);

/** Lake writes over a trace or a hash in place, which through a link would change the store. */
export const share: Transfer = (from, to) =>
  /\.(trace|hash)$/.test(from) ? copy(from, to) : link(from, to).catch(() => copy(from, to));

/** Takes one module's files from one build folder to another. The trace, which vouches for the rest, goes last. */
export async function transferModule(name: string, from: string, to: string, transfer: Transfer): Promise<void> {
  const { dir, name: stem } = path.parse(moduleFile(name));
  const isTrace = (file: string): number => Number(file.endsWith(".trace"));
  for (const inner of [path.join(C_CODE, dir), path.join(OLEANS, dir)]) {
    await mkdir(path.join(to, inner), { recursive: true });
    const files = (await readdir(path.join(from, inner))).filter((file) => file.startsWith(`${stem}.`));
    for (const file of files.sort((a, b) => isTrace(a) - isTrace(b))) {
      await transfer(path.join(from, inner, file), path.join(to, inner, file));
    }
  }
}

/** Has Lake build a module in a project of its own, in which its imports are built already. */
async function buildAlone(
  { lean, settings, module }: { lean: NativeLean; settings: PackageSettings; module: Stored },
  target: string,
  signal?: AbortSignal,
): Promise<void> {
  const project = path.join(path.dirname(target), "project");
  const built = path.join(project, ".lake", "build");
  for (const { name, text } of [...module.imports, module]) {
    await mkdir(path.dirname(path.join(project, moduleFile(name))), { recursive: true });
    await writeFile(path.join(project, moduleFile(name)), text);
  }
  await writeFile(path.join(project, "lakefile.toml"), stringify(settings));
  for (const { name, folder } of module.imports) await transferModule(name, folder, built, share);

  // The `lake` beside the real `lean` is no proxy of elan's, and so needs no lean-toolchain.
  const lake = path.join(path.dirname(lean.lean), "lake");
  const env = { ...lean.env, LAKE_ARTIFACT_CACHE: "false", LEAN_PATH: undefined };
  const ended = await runProcess(lake, ["build", "--quiet", `+${module.name}`], { cwd: project, env, signal });
  if (ended.exitCode !== 0) throw new Error(`${ended.stdout}\n${ended.stderr}`.trim() || `lake ${ended.how}`);
  await transferModule(module.name, built, target, rename);
}

/** Builds those of `modules` that the store lacks. Throws `Stop` if one does not build. */
export async function fillStore(
  lean: NativeLean,
  settings: PackageSettings,
  modules: readonly Stored[],
  control: Control,
): Promise<void> {
  const missing = new Set(modules.filter(({ folder }) => !existsSync(folder)));
  if (missing.size === 0) return;
  const run = schedulerOf(async (task, signal) => {
    const module = task as Stored;
    return makeOnce(module.folder, (target) => buildAlone({ lean, settings, module }, target, signal), signal).then(
      () => ({ status: "passed", output: "", seconds: 0 }),
      (error) => ({ status: signal?.aborted ? "undecided" : "refused", output: messageOf(error), seconds: 0 }),
    );
  });
  const jobs = [...missing].map((task) => {
    const needs = task.imports.filter((other) => missing.has(other)).map(({ name }) => name);
    return { id: task.name, needs, seconds: 1, task };
  });
  const onProgress: Control["onProgress"] = (progress) =>
    control.onProgress?.({ ...progress, phase: "building the library, once" });
  for (const [name, { status, output }] of await run(jobs, { ...control, jobs: fittingJobs(control), onProgress })) {
    if (status === "refused") throw undecided(`Lean ${lean.version} could not build ${name}:\n${output}`);
  }
}
