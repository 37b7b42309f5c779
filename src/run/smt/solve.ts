/** Many SMT-LIB files side by side, here or on a cluster. */
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Part, SmtFile } from "../../formula/smtlib-files.js";
import type { Control } from "../../support/control.js";
import type { Job, Outcome, Scheduler } from "../job.js";
import type { SmtTask } from "./solver.js";

export interface Answer {
  readonly part: Part;
  /** Absent if the job never finished. */
  readonly outcome?: Outcome;
}

/** Gives an answer for each file, in their order. It stops at the first `unsat`. */
export type Solve = (files: AsyncIterable<SmtFile> | Iterable<SmtFile>) => Promise<Answer[]>;

/** Roughly what cvc5 takes, for packing jobs into cluster tasks. */
const secondsFor = (bytes: Uint8Array): number => 0.02 + bytes.length / 1e6;

/** The solver reads copies in a new folder inside `parent`, which no other run can change under it. */
export const solving =
  (command: readonly string[], scheduler: Scheduler, parent: string, control: Control): Solve =>
  async (files) => {
    const folder = await mkdtemp(path.resolve(parent, ".vipr2lean-smt-"));
    try {
      const jobs: (Job<SmtTask> & { part: Part })[] = [];
      for await (const { part, name, bytes } of files) {
        const file = path.join(folder, name);
        await writeFile(file, bytes);
        jobs.push({ part, id: name, needs: [], seconds: secondsFor(bytes), task: { kind: "smt", command, file } });
      }
      const outcomes = await scheduler(jobs, control);
      return jobs.map(({ part, id }) => ({ part, outcome: outcomes.get(id) }));
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  };
