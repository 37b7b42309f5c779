/** The user's cache folder, and the programs that `setup` installed in it. */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import envPaths from "env-paths";
import { findProgram } from "../jobs/process.js";

const NAME = "vipr2lean";

export function cacheFolder(): string {
  const { VIPR2LEAN_CACHE, XDG_CACHE_HOME } = process.env;
  if (VIPR2LEAN_CACHE) return path.resolve(VIPR2LEAN_CACHE);
  // env-paths heeds this variable on Linux only, and on Windows it adds a folder that our documented place lacks.
  if (XDG_CACHE_HOME) return path.resolve(XDG_CACHE_HOME, NAME);
  const { cache } = envPaths(NAME, { suffix: "" });
  return process.platform === "win32" ? path.dirname(cache) : cache;
}

/** The packages of conda-forge that `setup` installs, at the versions that are tested. */
export const PACKAGES = {
  lean: { name: "lean4", version: "4.33.0", program: "lake", size: "4 GB" },
  scip: { name: "scip", version: "10.1.0", program: "scip", size: "300 MB" },
} as const;

export type Tool = keyof typeof PACKAGES;

/** Holds one package's installation. A conda environment cannot be moved, so it is made in place. */
export const toolFolder = (tool: Tool): string =>
  path.join(cacheFolder(), "tools", `${PACKAGES[tool].name}-${PACKAGES[tool].version}`);

/** Written last, so that an installation which was interrupted is never used. It holds the environment's path. */
export const readyFile = (tool: Tool): string => path.join(toolFolder(tool), "ready");

/** Where conda puts programs, on Unix and on Windows. */
export const programIn = (environment: string, program: string): string | undefined =>
  findProgram(program, [path.join(environment, "bin"), path.join(environment, "Library", "bin")]);

/** The path of `lake` or `scip`, if `setup` installed it. */
export function installedProgram(tool: Tool): string | undefined {
  if (!existsSync(readyFile(tool))) return undefined;
  return programIn(path.resolve(toolFolder(tool), readFileSync(readyFile(tool), "utf8")), PACKAGES[tool].program);
}
