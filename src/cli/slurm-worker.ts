/** What a cluster's node runs: `node slurm-worker.js FOLDER BATCH`. Whatever it prints goes to the batch's log. */
import { runBatch } from "../jobs/slurm/worker.js";
import { messageOf } from "../support/report.js";
import { execute } from "../tools/execute.js";

try {
  await runBatch(process.argv[2], process.argv[3], execute);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
