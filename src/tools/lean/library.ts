/** The two uses of the store of built library modules: a folder for LEAN_PATH, and a head start for a Lake project. */
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { parse } from "smol-toml";
import { isLibraryModule, libraryModules, moduleFile } from "../../export/library.js";
import type { Control } from "../../support/control.js";
import type { NativeLean } from "./native.js";
import type { Source } from "./sources.js";
import { copy, fillStore, keyOf, makeOnce, OLEANS, placesIn, share, storeOf, transferModule } from "./store.js";
import type { PackageSettings } from "./store.js";

/** Those of a stand-alone export with the default name, so that it shares its modules with `builtLibrary`. */
const USUAL_SETTINGS: PackageSettings = { name: "cert", lean_lib: [{ name: "Vipr" }] };

/**
 * A folder for LEAN_PATH that holds the shipped library's modules among `imports`, and all that they import. Only the
 * modules that the cache lacks are built. Throws `Stop` if this Lean cannot build them.
 */
export async function builtLibrary(
  lean: NativeLean,
  imports: readonly string[],
  control: Control = {},
): Promise<string> {
  const store = storeOf(lean, USUAL_SETTINGS);
  const modules = placesIn(store, libraryModules(imports));
  // Lean looks for all modules named `Vipr.…` in one folder, so their files are linked into one.
  const gathered = path.join(store, keyOf(modules.map(({ key }) => key).sort()), "made");
  const gather = async (target: string): Promise<void> => {
    for (const { name, folder } of modules) await transferModule(name, folder, target, share);
  };
  await fillStore(lean, USUAL_SETTINGS, modules, control);
  await makeOnce(gathered, gather, control.signal);
  return path.join(gathered, OLEANS);
}

/** Absent where only Lake can tell: a lakefile.lean is a program. */
async function settingsOf(directory: string): Promise<PackageSettings | undefined> {
  if (existsSync(path.join(directory, "lakefile.lean"))) return undefined;
  const lakefile: Partial<PackageSettings> & { buildDir?: unknown } = parse(
    await readFile(path.join(directory, "lakefile.toml"), "utf8"),
  );
  const { name, leanOptions, moreLeanArgs, lean_lib, buildDir } = lakefile;
  const library = lean_lib?.find((other) => other.name === "Vipr");
  if (typeof name !== "string" || buildDir) return undefined;
  return { name, leanOptions, moreLeanArgs, lean_lib: [{ name: "Vipr", leanOptions: library?.leanOptions }] };
}

/**
 * Copies into a project's `.lake` the library modules that Lake has never built there, from the store. They are built
 * from the project's own copy of the library, and Lake still compares each with its source, its imports and the
 * options. So a failure here only leaves the work, and the error, to Lake.
 */
export async function seedLibrary(
  lean: NativeLean,
  directory: string,
  sources: readonly Source[],
  control: Control,
): Promise<void> {
  const built = path.join(directory, ".lake", "build");
  const isNew = (name: string): boolean =>
    !existsSync(path.join(built, OLEANS, moduleFile(name).replace(/lean$/, "trace")));
  const library = sources.filter(({ name }) => isLibraryModule(name));
  if (!library.some(({ name }) => isNew(name))) return;
  try {
    const settings = await settingsOf(directory);
    if (!settings) return;
    const texts = library.map(async ({ name, file }) => ({ name, text: await readFile(file, "utf8") }));
    const modules = placesIn(storeOf(lean, settings), await Promise.all(texts));
    await fillStore(lean, settings, modules, control);
    for (const { name, folder } of modules) if (isNew(name)) await transferModule(name, folder, built, copy);
  } catch {
    control.signal?.throwIfAborted();
  }
}
