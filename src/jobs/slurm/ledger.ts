/** What is known of each job of a cluster run, and when to stop trying one. */
import type { Job, Outcome } from "../job.js";

const MOST_TRIES = 3;

export class Ledger {
  /** Final outcomes only. */
  readonly outcomes = new Map<string, Outcome>();
  refused = false;
  private readonly failures = new Map<string, string[]>();

  readonly passed = (id: string): boolean => this.outcomes.get(id)?.status === "passed";

  hasFailed(job: Job): boolean {
    return this.failures.has(job.id);
  }

  /** An undecided job is tried again, since its node may be at fault. The same trouble twice is the job's own. */
  record(job: Job, outcome: Outcome): void {
    if (this.outcomes.has(job.id)) return;
    if (outcome.status === "undecided" && !this.failures.get(job.id)?.includes(outcome.output)) {
      this.fail(job, outcome);
    } else this.outcomes.set(job.id, outcome);
    this.refused ||= outcome.status === "refused";
  }

  /** The job's task ended and left no result for it. */
  lose(job: Job, cause: string): void {
    this.fail(job, {
      status: "undecided",
      output: `no result from Slurm in ${MOST_TRIES} tries: ${cause}`,
      seconds: 0,
    });
  }

  private fail(job: Job, outcome: Outcome): void {
    const failures = [...(this.failures.get(job.id) ?? []), outcome.output];
    this.failures.set(job.id, failures);
    if (failures.length >= MOST_TRIES) this.outcomes.set(job.id, outcome);
  }
}
