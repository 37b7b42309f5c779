/** Finding a SCIP that can solve exactly. */
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { findProgram, runProcess } from "../../jobs/process.js";
import { printable } from "../../support/text.js";
import { installedProgram } from "../cache.js";

export const HOW_TO_GET_SCIP =
  "Run vipr2lean setup --scip, or get SCIP 10 or later with exact solving from https://www.scipopt.org, " +
  "and put it on the PATH or name it in the variable SCIP";

export const SETTINGS_FILE = "model.set";
export const EXACT = "exact/enable = TRUE";

/** `fault` says why there is no SCIP that will do, to be followed by how to get one. */
export type Scip = { readonly program: string; readonly version: string } | { readonly fault: string };

async function examine(program: string, folder: string, signal?: AbortSignal): Promise<Scip> {
  await writeFile(path.join(folder, SETTINGS_FILE), `${EXACT}\n`);
  const args = ["-s", SETTINGS_FILE, "-c", "quit"];
  const { exitCode, how, stdout, stderr } = await runProcess(program, args, { cwd: folder, signal });
  const version = /SCIP version (\d+(?:\.\d+)*)/.exec(stdout)?.[1];
  if (!version) return { fault: `${printable(program)} ${exitCode === 0 ? "does not answer as SCIP does" : how}` };
  if (parseInt(version) < 10) return { fault: `${printable(program)} is SCIP ${version}, which cannot solve exactly` };
  // A build without exact solving only warns of an unknown parameter, and would go on in floating point.
  if (stderr.includes("exact/enable")) return { fault: `${printable(program)} was built without exact solving` };
  return { program, version };
}

/**
 * The program that the variable SCIP names. Without that variable, `scip` from the PATH if it will do, and else the one
 * that `setup` installed. `folder` is for a scratch file.
 */
export async function findScip(folder: string, signal?: AbortSignal): Promise<Scip> {
  const named = process.env.SCIP || "scip";
  const first = path.basename(named) === named ? findProgram(named) : path.resolve(named);
  const found = first ? await examine(first, folder, signal) : { fault: `${printable(named)} is not on the PATH` };
  const installed = "fault" in found && !process.env.SCIP && installedProgram("scip");
  return installed ? examine(installed, folder, signal) : found;
}
