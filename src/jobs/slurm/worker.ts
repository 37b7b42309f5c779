/** What a cluster's node runs: `node worker.js FOLDER BATCH`. Whatever it prints goes to the batch's log. */
import { messageOf } from "../../support/report.js";
import { execute } from "../execute.js";
import { readBatch, writeResult } from "./folder.js";

async function work(folder: string, id: string): Promise<void> {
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

try {
  await work(process.argv[2], process.argv[3]);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
