/** From an `unsat` on some file to the first false part of φ: `SOL`, one row, or `RTP`. */
import { isDeepStrictEqual } from "node:util";
import { invalidReport } from "../../check/fault.js";
import { firstFault } from "../../check/validity.js";
import type { Part, SmtFile, SmtFiles } from "../../formula/smtlib-files.js";
import { undecided, type Report } from "../../support/report.js";
import { printable } from "../../support/text.js";
import type { Answer, Solve } from "./solve.js";

/** How many pieces a refused block is cut into. On a cluster every round waits in the queue, so rounds are few. */
const PIECES = 16;

export const isRefused = (answer: Answer): boolean => answer.outcome?.status === "refused";

const rowsIn = (part: Part): number => (typeof part === "string" ? 1 : part.last - part.first + 1);

/**
 * `answers` has a refusal. Earlier files that it cancelled are run again, so that the result does not depend on which
 * job ended first.
 */
export async function narrow(answers: readonly Answer[], files: SmtFiles, solve: Solve): Promise<Part> {
  const refused = answers.find(isRefused) as Answer;
  const cancelled = answers.slice(0, answers.indexOf(refused)).filter((answer) => !answer.outcome);
  const rows = rowsIn(refused.part);
  if (rows === 1 && cancelled.length === 0) return refused.part;

  async function* suspects(): AsyncGenerator<SmtFile> {
    for (const { part } of cancelled) yield* files.of(part);
    if (rows > 1) yield* files.of(refused.part, Math.ceil(rows / PIECES));
  }
  const next = await solve(suspects());
  if (next.some(isRefused)) return narrow(next, files, solve);
  if (rows === 1) return refused.part;

  const trouble = next.find((answer) => answer.outcome?.status === "undecided")?.outcome?.output;
  const block = printable(files.describe(refused.part));
  throw undecided(`the solver said unsat for ${block}, but for no part of them${trouble ? `: ${trouble}` : "."}`);
}

/**
 * The native check suggests where the first fault is, which saves the cancelled files from running again, and says
 * what is wrong there. It decides nothing: unless the solver refuses that part alone too, the solver narrows by itself.
 */
export async function refusal(file: string, answers: Answer[], files: SmtFiles, solve: Solve): Promise<Report> {
  const { certificate } = files;
  const said = (part: Part): string => `The solver says unsat for ${printable(files.describe(part))}.`;
  const fault = firstFault(certificate);
  if (fault) {
    const part = fault.row === undefined ? (fault.failsAt as Part) : { first: fault.row, last: fault.row };
    const seen = answers.some((answer) => isRefused(answer) && isDeepStrictEqual(answer.part, part));
    if (seen || (await solve(files.of(part))).some(isRefused)) {
      const report = invalidReport(file, fault);
      return { ...report, message: `${report.message}\n${said(part)}` };
    }
  }
  const part = await narrow(answers, files, solve);
  return {
    verdict: "invalid",
    message: said(part),
    failsAt: typeof part === "string" ? part : certificate.row(part.first).name,
    warnings: ["the native check and the solver disagree, so one of them is at fault. Try another solver."],
  };
}
