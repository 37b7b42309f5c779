/** How many Lean processes this machine has room for. */
import os from "node:os";
import { jobCount } from "../../jobs/local.js";
import type { Control } from "../../support/control.js";

/** What a native Lean holds while it checks a large block. */
const PROCESS_BYTES = 2 ** 30;

/** macOS counts as used all the memory that it would give back at once, so there half of the total is taken. */
function freeBytes(): number {
  const free = process.platform === "darwin" ? os.totalmem() / 2 : os.freemem();
  return Math.min(free, process.constrainedMemory() || Infinity);
}

/** The number of jobs that was asked for; or else one a core, as far as the free memory goes. */
export const fittingJobs = (control: Control, { free = freeBytes(), each = PROCESS_BYTES } = {}): number =>
  control.jobs ?? Math.max(1, Math.min(jobCount(control), Math.floor(free / each)));
