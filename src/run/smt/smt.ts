/** The paper's checker: φ as SMT-LIB files, which a solver judges side by side. */
import os from "node:os";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { claimInWords } from "../../certificate/claim.js";
import type { Certificate } from "../../certificate/types.js";
import { firstFault } from "../../check/validity.js";
import { loadCertificate, type LoadOptions } from "../../check/load.js";
import { SmtFiles, type Part, type SmtFile } from "../../formula/smtlib-files.js";
import { writeFileSet } from "../../support/file-set/write.js";
import { malformed, reporting, undecided, type Report } from "../../support/report.js";
import { printable } from "../../support/text.js";
import type { SlurmOptions } from "../job.js";
import { jobCount, runLocally } from "../local.js";
import { slurmScheduler } from "../slurm/scheduler.js";
import { isRefused, narrow } from "./narrow.js";
import { solving, type Answer, type Solve } from "./solve.js";
import { solverCommand } from "./solver.js";

export interface SmtOptions extends LoadOptions, SlurmOptions {
  /** `cvc5` (the default), `z3`, or a command that takes a file's path last. */
  readonly solver?: string;
  /** The most rows in one block. By default there is a block for each job. */
  readonly blockSize?: number;
  /** A folder in which to keep the files. */
  readonly output?: string;
  /** Write the files to `output`, and run nothing. */
  readonly emitOnly?: boolean;
  /** Overwrite files in `output` that vipr2lean did not write, or that were edited. */
  readonly force?: boolean;
}

const RECORD = "vipr2lean-smt.json";

async function keep(
  files: AsyncIterable<SmtFile>,
  folder: string,
  hash: string,
  options: SmtOptions,
): Promise<SmtFile[]> {
  const kept: SmtFile[] = [];
  for await (const file of files) kept.push(file);
  const texts = new Map(kept.map(({ name, text }) => [name, text]));
  await writeFileSet(folder, { files: texts, record: RECORD, details: { certificateHash: hash } }, options);
  return kept;
}

function solverFor(command: readonly string[], options: SmtOptions): Solve {
  if (!options.slurm) return solving(command, runLocally, os.tmpdir(), options);
  const shared = options.output ?? process.cwd();
  return solving(command, slurmScheduler(shared, options.sbatchArgs), shared, options);
}

/**
 * The solver has refused. The native check suggests where the first fault is, which saves the files that were cancelled
 * from running again, and says what is wrong there. Unless the solver refuses that part alone too, it narrows by itself.
 */
async function refusal(certificate: Certificate, answers: Answer[], files: SmtFiles, solve: Solve): Promise<Report> {
  const invalid = (part: Part, why: string): Report => ({
    verdict: "invalid",
    message: `the solver says unsat for ${printable(files.describe(part))}.\n${why}`,
    failsAt: typeof part === "string" ? part : certificate.row(part.first).name,
  });
  const fault = firstFault(certificate);
  if (fault) {
    const part = fault.row === undefined ? (fault.failsAt as Part) : { first: fault.row, last: fault.row };
    const seen = answers.some((answer) => isRefused(answer) && isDeepStrictEqual(answer.part, part));
    if (seen || (await solve(files.of(part))).some(isRefused)) return invalid(part, fault.message);
  }
  return invalid(await narrow(answers, files, solve), "The native check does not agree. Try another solver.");
}

async function judge(file: string, options: SmtOptions): Promise<Report> {
  const { output, solver = "cvc5" } = options;
  if (options.emitOnly && output === undefined) throw malformed("--emit-only needs -o DIR, to say where the files go.");
  const command = solverCommand(solver);
  const { certificate, hash } = await loadCertificate(file, options);
  const { problem, claim, size } = certificate;

  const files = new SmtFiles(certificate, options.signal);
  const all = files.all(options.blockSize ?? Math.ceil((size - problem.rows.length) / jobCount(options)));
  const kept = output === undefined ? undefined : await keep(all, output, hash, options);
  const where = output === undefined ? "" : ` in ${printable(path.resolve(output))}`;
  if (options.emitOnly) {
    return { verdict: "valid", message: `wrote ${kept?.length} SMT-LIB files${where}. No solver has run.` };
  }

  const solve = solverFor(command, options);
  const answers = await solve(kept ?? all);
  if (answers.some(isRefused)) return refusal(certificate, answers, files, solve);
  const open = answers.find((answer) => answer.outcome?.status !== "passed");
  if (open)
    throw undecided(
      `no answer for ${printable(files.describe(open.part))}: ${open.outcome?.output ?? "it never ran."}`,
    );
  const how = `${printable(solver)} says sat for all ${answers.length} files${where}.`;
  return { verdict: "valid", message: `${claimInWords(problem, claim)}\n${how}` };
}

export const smt = (file: string, options: SmtOptions = {}): Promise<Report> => reporting(() => judge(file, options));
