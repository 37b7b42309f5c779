/** One SMT solver on one file: how it is called, and what its answer means. */
import { statSync } from "node:fs";
import path from "node:path";
import { malformed, undecided } from "../../support/report.js";
import { printable } from "../../support/text.js";
import type { Outcome, Task } from "../../jobs/job.js";
import { findProgram, runProcess } from "../../jobs/process.js";

export interface SmtTask extends Task {
  readonly kind: "smt";
  /** The program and its arguments, which the file's path follows. */
  readonly command: readonly string[];
  readonly file: string;
}

const DEBIAN_PACKAGES = ["cvc5", "z3"];
const MOST_QUOTED = 500;
/** A solver frees and allocates millions of small terms. With glibc, a larger cache and huge pages each save it a tenth. */
const MALLOC_SETTINGS = ["tcache_count=10000", "top_pad=16777216", "hugetlb=1"];
const ENV = {
  GLIBC_TUNABLES: process.env.GLIBC_TUNABLES ?? MALLOC_SETTINGS.map((setting) => `glibc.malloc.${setting}`).join(":"),
};
const WORD = /(?:[^\s'"]+|'[^']*'|"[^"]*")+/g;

/** What `--solver` names: a file, or else words that quotes may group. No shell ever reads it. */
export function solverCommand(solver: string): string[] {
  if (path.basename(solver) !== solver && isFile(solver)) return [path.resolve(solver)];
  const [program, ...args] = (solver.match(WORD) ?? []).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
  if (!program || solver.replace(WORD, "").trim() !== "") {
    throw malformed("--solver needs cvc5, z3 or a command, with each quote closed.");
  }
  return [path.basename(program) === program ? program : path.resolve(program), ...args];
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function howToGet(program: string): string {
  const name = printable(program);
  return DEBIAN_PACKAGES.includes(program)
    ? `${name} is not installed, or not on the PATH. On Debian and Ubuntu: apt-get install ${name}.`
    : `there is no program ${name}. Correct --solver, or install cvc5 (apt-get install cvc5) and leave the flag out.`;
}

/** Stops before any file is written for a solver that is not there. */
export function requireSolver([program]: readonly string[]): void {
  if (!(path.isAbsolute(program) ? isFile(program) : findProgram(program))) throw undecided(howToGet(program));
}

/** Only a solver that exits with 0, having printed `sat` or `unsat` and nothing else, has answered. */
export async function runSolver({ command, file }: SmtTask, signal?: AbortSignal): Promise<Outcome> {
  const [program, ...args] = command;
  const ended = await runProcess(program, [...args, file], { env: ENV, signal });
  const { exitCode, missing, how, stdout, stderr, seconds } = ended;
  if (missing) return { status: "undecided", output: howToGet(program), seconds };

  const answer = stdout.trim();
  if (exitCode === 0 && stderr.trim() === "" && (answer === "sat" || answer === "unsat")) {
    return { status: answer === "sat" ? "passed" : "refused", output: answer, seconds };
  }
  const said = `${answer}\n${stderr}`.trim().slice(0, MOST_QUOTED);
  const ending = exitCode === 0 ? "gave no clean sat or unsat" : how;
  const output = `${printable(program)} ${ending}. It printed${said ? `:\n${said}` : " nothing."}`;
  return { status: "undecided", output, seconds };
}
