/** A node's side of a run: it does the jobs of one batch, and leaves their results in the job folder. */
import type { Execute } from "../job.js";
import { readBatch, writeResult } from "./folder.js";

export async function runBatch(folder: string, id: string, execute: Execute): Promise<void> {
  const batch = await readBatch(folder, id);
  const notPassed = new Set<string>(batch.jobs.map((job) => job.id));
  for (const [position, job] of batch.jobs.entries()) {
    if (job.needs.some((need) => notPassed.has(need))) continue;
    const outcome = await execute(job.task);
    await writeResult(folder, batch, position, outcome);
    if (outcome.status === "refused") return;
    if (outcome.status === "passed") notPassed.delete(job.id);
  }
}
