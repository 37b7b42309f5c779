/** Builds with the embedded Lean. */
import os from "node:os";
import type { Scheduler } from "../../jobs/job.js";
import type { Checker } from "../lean/checker.js";
import { jobCount, runLocally } from "../../jobs/local.js";
import { openCache } from "./cache.js";
import { pendingJobs, tasksOf } from "./jobs.js";
import { declaresAxiom, readOlean } from "./olean.js";

/** A further Lean process is worth starting only for this many seconds of work. */
const WORTH_A_PROCESS = 8;
/** What a module costs before its first command. */
const IMPORT_SECONDS = 0.4;
/** What a Lean process holds while it checks a large block. */
const PROCESS_BYTES = 1.5 * 2 ** 30;

const locally: Scheduler = (jobs, control) => {
  const seconds = jobs.reduce((sum, job) => sum + IMPORT_SECONDS + job.seconds, 0);
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  const fitting = control.jobs ?? Math.max(1, Math.floor(memory / PROCESS_BYTES));
  return runLocally(jobs, {
    ...control,
    jobs: Math.min(jobCount(control), fitting, Math.ceil(seconds / WORTH_A_PROCESS)),
  });
};

export const checkWithEmbedded: Checker = async ({ sources, audit, workFolder, cluster }, control) => {
  const tasks = tasksOf([...sources, audit], await openCache(control), workFolder);
  const jobs = pendingJobs(sources, tasks);
  // The audit runs each time, since its verdict is in what it prints.
  const task = tasks.get(audit.name)!;
  const auditJob = { id: audit.name, needs: jobs.map(({ id }) => id), seconds: audit.seconds, task };
  const outcomes = new Map(await (cluster ?? locally)([...jobs, auditJob], control));
  const audited = outcomes.get(audit.name);
  outcomes.delete(audit.name);
  return {
    outcomes,
    built: [...outcomes.values()].filter(({ status }) => status === "passed").length,
    reused: sources.length - jobs.length,
    audit: audited,
    declaringAxioms:
      audited && task.imports.filter((olean) => declaresAxiom(readOlean(olean))).map(({ module }) => module),
  };
};
