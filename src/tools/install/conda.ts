/** Installs a package of conda-forge into the cache, with an installer that the user already has. */
import { mkdir, rm } from "node:fs/promises";
import path from "node:path";
import writeFileAtomic from "write-file-atomic";
import { findProgram } from "../../jobs/process.js";
import type { Control } from "../../support/control.js";
import { withFolderLock } from "../../support/folder-lock.js";
import { undecided } from "../../support/report.js";
import { printable } from "../../support/text.js";
import { installedProgram, PACKAGES, programIn, readyFile, toolFolder, type Tool } from "../cache.js";
import { announce, runInstaller } from "./installer.js";

const CHANNEL = "conda-forge";
const FOLDER = "env";

export const CONDA_INSTALLERS = "one of micromamba, mamba, conda and pixi (https://conda-forge.org/download)";

export interface Installer {
  readonly name: string;
  readonly program: string;
}

/** In the order of preference. An activated shell has the first three as functions, and their paths in variables. */
export function findInstaller(): Installer | undefined {
  const named = [process.env.MAMBA_EXE, process.env.CONDA_EXE].filter((file) => file !== undefined);
  for (const name of ["micromamba", "mamba", "conda", "pixi"]) {
    const program = findProgram(name) ?? findProgram(name, named.map(path.dirname));
    if (program) return { name, program };
  }
  return undefined;
}

/** The calls that fill `folder`, and where in it the environment then lies. No call heeds the user's own channels. */
function recipe({ name }: Installer, folder: string, spec: string): { calls: string[][]; environment: string } {
  if (name === "pixi") {
    const manifest = path.join(folder, "pixi.toml");
    const calls = [
      ["init", "--channel", CHANNEL, folder],
      ["add", "--manifest-path", manifest, spec],
    ];
    return { calls, environment: path.join(folder, ".pixi", "envs", "default") };
  }
  const create = ["create", "--yes", "--prefix", folder, "--override-channels", "--channel", CHANNEL];
  return { calls: [[...create, ...(name === "conda" ? ["--no-default-packages"] : []), spec]], environment: folder };
}

/**
 * Gives the path of the tool's program. It counts as installed only once `verify` has returned, so whatever an
 * interrupted run left is removed by the next. A second run at the same time waits, and then finds the work done.
 */
export async function installWithConda(
  tool: Tool,
  installer: Installer,
  verify: (program: string) => Promise<unknown>,
  control: Control,
): Promise<string> {
  const { name, version, program: programName, size } = PACKAGES[tool];
  const [home, what] = [toolFolder(tool), `install ${name} ${version}`];
  const folder = path.join(home, FOLDER);
  const install = async (): Promise<string> => {
    const installed = installedProgram(tool);
    if (
      installed &&
      (await verify(installed).then(
        () => true,
        () => false,
      ))
    )
      return installed;
    control.signal?.throwIfAborted();
    announce(
      control,
      `${installer.name} will download ${name} ${version} and what it needs from ${CHANNEL}. ` +
        `They take about ${size} in ${printable(home)}.`,
    );
    for (const stale of [readyFile(tool), folder]) await rm(stale, { recursive: true, force: true });
    const { calls, environment } = recipe(installer, folder, `${name}==${version}`);
    for (const args of calls) await runInstaller(what, [installer.program, ...args], control, { cwd: home });
    const program = programIn(environment, programName);
    if (!program)
      throw undecided(`could not ${what}: ${installer.name} left no ${programName} in ${printable(environment)}.`);
    await verify(program);
    await writeFileAtomic(readyFile(tool), path.relative(home, environment));
    return program;
  };
  await mkdir(home, { recursive: true });
  return withFolderLock(home, install, control);
}
