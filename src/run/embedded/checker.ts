/** Builds with the embedded Lean. */
import type { Checker } from "../lean/checker.js";
import { runLocally } from "../local.js";
import { openCache } from "./cache.js";
import { pendingJobs, tasksOf } from "./jobs.js";
import { declaresAxiom, requireOlean } from "./olean.js";

export const checkWithEmbedded: Checker = async ({ sources, audit, workFolder, cluster }, control) => {
  const tasks = tasksOf([...sources, audit], await openCache(control), workFolder);
  const jobs = pendingJobs(sources, tasks);
  // The audit runs each time, since its verdict is in what it prints.
  const task = tasks.get(audit.name)!;
  const auditJob = { id: audit.name, needs: jobs.map(({ id }) => id), seconds: audit.seconds, task };
  const outcomes = new Map(await (cluster ?? runLocally)([...jobs, auditJob], control));
  const audited = outcomes.get(audit.name);
  outcomes.delete(audit.name);
  return {
    outcomes,
    built: [...outcomes.values()].filter(({ status }) => status === "passed").length,
    reused: sources.length - jobs.length,
    audit: audited,
    declaringAxioms:
      audited && task.imports.filter((olean) => declaresAxiom(requireOlean(olean))).map(({ module }) => module),
  };
};
