/** Builds with the embedded Lean. */
import type { Scheduler } from "../../jobs/job.js";
import type { Checker } from "../lean/checker.js";
import { fittingJobs } from "../lean/memory.js";
import { runLocally } from "../execute.js";
import { openCache } from "./cache.js";
import { pendingJobs, tasksOf } from "./jobs.js";
import { declaresAxiom, readOlean } from "./olean.js";

export const EMBEDDED_VERSION = "4.28.0-pre";

export const UNOFFICIAL =
  "the embedded Lean is an unofficial build, and lacks the soundness fixes of later Leans. For a result that matters, " +
  'run "vipr2lean setup" and build again with --checker lake.';

/** A further Lean process is worth starting only for this many seconds of work. */
const WORTH_A_PROCESS = 8;
/** What a module costs before its first command. */
const IMPORT_SECONDS = 0.4;
/** What a process holds while it checks a large block. */
const PROCESS_BYTES = 1.5 * 2 ** 30;

const locally: Scheduler = (jobs, control) => {
  const seconds = jobs.reduce((sum, job) => sum + IMPORT_SECONDS + job.seconds, 0);
  return runLocally(jobs, {
    ...control,
    jobs: Math.min(fittingJobs(control, { each: PROCESS_BYTES }), Math.ceil(seconds / WORTH_A_PROCESS)),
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
