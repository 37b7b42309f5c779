/** From an `unsat` on some file to the first false part of φ: `SOL`, one row, or `RTP`. */
import type { Part, SmtFile, SmtFiles } from "../../formula/smtlib-files.js";
import { undecided } from "../../support/report.js";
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
