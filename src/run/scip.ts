/** From a model to a certificate, by SCIP's exact mode. */
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import type { ReadOptions } from "../certificate/read.js";
import { check } from "../check/check.js";
import type { Control } from "../support/control.js";
import { malformed, undecided } from "../support/report.js";
import { printable } from "../support/text.js";
import { findProgram, runProcess, type Ended } from "./process.js";
import { stageModel } from "./scip-model.js";

export { isModel } from "./scip-model.js";

export const HOW_TO_GET_SCIP =
  "Get SCIP 10 or later with exact solving, from https://www.scipopt.org or as the package scip of Debian unstable, " +
  "and put it on the PATH or name it in the variable SCIP";

const CERTIFICATE = "model.vipr";
const SETTINGS = "model.set";
/** The last two keep the model as it was given. */
const EXACT = [
  "exact/enable = TRUE",
  `certificate/filename = "${CERTIFICATE}"`,
  "presolving/maxrounds = 0",
  "misc/scaleobj = FALSE",
];

/** `fault` says why there is no SCIP that will do, to be followed by how to get one. */
export type Scip = { readonly program: string; readonly version: string } | { readonly fault: string };

export async function findScip(folder: string, signal?: AbortSignal): Promise<Scip> {
  const named = process.env.SCIP || "scip";
  const program = path.basename(named) === named ? findProgram(named) : path.resolve(named);
  if (!program) return { fault: `${printable(named)} is not on the PATH` };
  await writeFile(path.join(folder, SETTINGS), `${EXACT[0]}\n`);
  const { exitCode, how, stdout, stderr } = await runProcess(program, ["-s", SETTINGS, "-c", "quit"], {
    cwd: folder,
    signal,
  });
  const version = /SCIP version (\d+(?:\.\d+)*)/.exec(stdout)?.[1];
  if (!version) return { fault: `${printable(program)} ${exitCode === 0 ? "does not answer as SCIP does" : how}` };
  if (parseInt(version) < 10) return { fault: `${printable(program)} is SCIP ${version}, which cannot solve exactly` };
  // A build without exact solving only warns of an unknown parameter, and would go on in floating point.
  if (stderr.includes("exact/enable")) return { fault: `${printable(program)} was built without exact solving` };
  return { program, version };
}

/** SCIP's first error, without the place in SCIP's own source. */
const firstError = ({ stderr }: Ended): string => printable(/ERROR: (.*\S)/.exec(stderr)?.[1] ?? "it gave no reason");

async function solve(program: string, model: string, folder: string, signal?: AbortSignal): Promise<Ended> {
  const unbounded = new AbortController();
  // After this warning SCIP either fails, or branches and writes for ever.
  const onErrorLine = (line: string): void => {
    if (!line.includes("unbounded ray")) return;
    unbounded.abort(
      undecided("the model's LP relaxation is unbounded, and SCIP cannot certify that. Bound its variables."),
    );
  };
  const forward = (): void => unbounded.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener("abort", forward);
  const args = ["-s", SETTINGS, "-c", `read ${model}`, "-c", "optimize", "-c", "quit"];
  return runProcess(program, args, { cwd: folder, signal: unbounded.signal, onErrorLine }).finally(() =>
    signal?.removeEventListener("abort", forward),
  );
}

/** SCIP exits with 0 even when it could not read the model. */
function refuseUnread(file: string, ended: Ended): void {
  if (ended.stdout.includes("error reading file")) {
    const cause = /inexact constraint|without exact data|quadratic/.test(ended.stderr)
      ? "its exact mode takes linear constraints only"
      : firstError(ended).replace(/\.$/, "");
    throw malformed(`${printable(file)}: SCIP cannot read this model: ${cause}.`);
  }
  if (ended.stdout.includes("original problem has 0 variables")) {
    throw malformed(
      `${printable(file)}: SCIP finds no variable in this file. Is it a model, in the format of its name?`,
    );
  }
}

/** Solves a model in `folder`, which is empty, and leaves there a valid certificate with its `_ori` companion. */
export async function solveModel(
  file: string,
  folder: string,
  options: ReadOptions & Control = {},
): Promise<{ certificate: string; warnings: string[] }> {
  const { name, warnings } = await stageModel(file, folder, options);
  const scip = await findScip(folder, options.signal);
  if ("fault" in scip) throw undecided(`a model needs SCIP, and ${scip.fault}. ${HOW_TO_GET_SCIP}.`);

  options.onProgress?.({ phase: "solving with SCIP", done: 0, total: 1 });
  await writeFile(path.join(folder, SETTINGS), `${EXACT.join("\n")}\n`);
  const ended = await solve(scip.program, name, folder, options.signal);
  refuseUnread(file, ended);
  if (ended.exitCode !== 0) throw undecided(`SCIP ${ended.how}: ${firstError(ended)}`);
  const certificate = path.join(folder, CERTIFICATE);
  if (!existsSync(certificate)) throw undecided(`SCIP wrote no certificate: ${firstError(ended)}`);

  // A fault here is SCIP's, and says nothing about the model.
  const { verdict, message } = await check(certificate, options);
  options.signal?.throwIfAborted();
  if (verdict !== "valid")
    throw undecided(`SCIP wrote a faulty certificate: ${message.replace(folder + path.sep, "")}`);
  return { certificate, warnings };
}
