/** From a model to a certificate, by SCIP's exact mode. */
import { existsSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import path from "node:path";
import type { ReadOptions } from "../../certificate/read/read.js";
import { check } from "../../commands/check.js";
import type { Control } from "../../support/control.js";
import { malformed, Stop, undecided } from "../../support/report.js";
import { printable } from "../../support/text.js";
import { findProgram, runProcess, type Ended } from "../../jobs/process.js";
import { stageModel } from "./model.js";

export { isModel } from "./model.js";

export const HOW_TO_GET_SCIP =
  "Get SCIP 10 or later with exact solving, from https://www.scipopt.org or as the package scip of Debian unstable, " +
  "and put it on the PATH or name it in the variable SCIP";

const CERTIFICATE = "model.vipr";
const SETTINGS = "model.set";
const EXACT = "exact/enable = TRUE";
const AS_GIVEN = [
  EXACT,
  `certificate/filename = "${CERTIFICATE}"`,
  "presolving/maxrounds = 0",
  "misc/scaleobj = FALSE",
];

/** SCIP's certificate is now and then faulty. With plain branch and bound that is much rarer, and the solve slower. */
const ATTEMPTS = [
  { settings: [], commands: [] },
  {
    settings: [
      "exact/safedbmethod = e",
      "separating/maxrounds = 0",
      "separating/maxroundsroot = 0",
      "conflict/enable = FALSE",
      "constraints/exactlinear/propfreq = -1",
    ],
    commands: ["set heuristics emphasis off"],
  },
];

const UNBOUNDED = "the model's LP relaxation is unbounded, and SCIP cannot certify that. Bound its variables.";
const WAY_ROUND = "It may help to give the objective whole coefficients, and each integer variable whole bounds.";

/** `fault` says why there is no SCIP that will do, to be followed by how to get one. */
export type Scip = { readonly program: string; readonly version: string } | { readonly fault: string };

export async function findScip(folder: string, signal?: AbortSignal): Promise<Scip> {
  const named = process.env.SCIP || "scip";
  const program = path.basename(named) === named ? findProgram(named) : path.resolve(named);
  if (!program) return { fault: `${printable(named)} is not on the PATH` };
  await writeFile(path.join(folder, SETTINGS), `${EXACT}\n`);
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
const firstError = ({ stderr }: Ended): string =>
  printable(/ERROR: (.*[^\s.])/.exec(stderr)?.[1] ?? "it gave no reason");

/** SCIP exits with 0 even when it could not read the model. */
function refuseUnread(file: string, ended: Ended): void {
  if (ended.stdout.includes("error reading file")) {
    const cause = /inexact constraint|without exact data|quadratic/.test(ended.stderr)
      ? "its exact mode takes linear constraints only"
      : firstError(ended);
    throw malformed(`${printable(file)}: SCIP cannot read this model: ${cause}.`);
  }
  if (ended.stdout.includes("original problem has 0 variables")) {
    throw malformed(
      `${printable(file)}: SCIP finds no variable in this file. Is it a model, in the format of its name?`,
    );
  }
}

async function runScip(
  program: string,
  commands: readonly string[],
  cwd: string,
  signal?: AbortSignal,
): Promise<Ended> {
  const unbounded = new AbortController();
  // After this warning SCIP either fails, or branches and writes for ever.
  const onErrorLine = (line: string): void => {
    if (line.includes("unbounded ray")) unbounded.abort(undecided(UNBOUNDED));
  };
  const args = ["-s", SETTINGS, ...[...commands, "quit"].flatMap((command) => ["-c", command])];
  const either = signal ? AbortSignal.any([signal, unbounded.signal]) : unbounded.signal;
  return runProcess(program, args, { cwd, signal: either, onErrorLine });
}

/** Why a run left no valid certificate. Such a fault is SCIP's, and says nothing about the model. */
async function faultOf(ended: Ended, folder: string, options: ReadOptions & Control): Promise<string | undefined> {
  if (ended.exitCode !== 0) return `SCIP ${ended.how}: ${firstError(ended)}`;
  const certificate = path.join(folder, CERTIFICATE);
  if (!existsSync(certificate)) return `SCIP wrote no certificate: ${firstError(ended)}`;
  const report = await check(certificate, options);
  if (report.verdict === "undecided") throw new Stop(report);
  if (report.verdict === "valid") return undefined;
  return `SCIP wrote a faulty certificate: ${report.message.replace(folder + path.sep, "")}`;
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

  const certificate = path.join(folder, CERTIFICATE);
  let fault: string | undefined;
  for (const [done, { settings, commands }] of ATTEMPTS.entries()) {
    options.onProgress?.({ phase: "solving with SCIP, attempt", done: done + 1, total: ATTEMPTS.length });
    await rm(certificate, { force: true });
    await writeFile(path.join(folder, SETTINGS), `${[...AS_GIVEN, ...settings].join("\n")}\n`);
    const ended = await runScip(scip.program, [...commands, `read ${name}`, "optimize"], folder, options.signal);
    refuseUnread(file, ended);
    fault = await faultOf(ended, folder, options);
    if (!fault) return { certificate, warnings };
  }
  throw undecided(`${fault}\nThat says nothing about the model. ${WAY_ROUND}`);
}
