/** Which jobs share a task. Starting a task takes a cluster seconds at best, so each should have real work. */
import type { Job } from "../job.js";

/** Less work than this is not worth a task, unless the user asks for that many tasks. */
export const WORTH_A_TASK_SECONDS = 60;
/** The most tasks in the queue when the user names no number. */
export const MOST_TASKS = 1000;

export const secondsOf = (jobs: readonly Job[]): number => jobs.reduce((sum, job) => sum + job.seconds, 0);

/** How much work fills a task, when `tasks` of them may run at once. */
export const taskSeconds = (jobs: readonly Job[], tasks: number | undefined): number =>
  tasks === undefined ? Math.max(secondsOf(jobs) / MOST_TASKS, WORTH_A_TASK_SECONDS) : secondsOf(jobs) / tasks;

/** The same jobs, each after all that it needs. One whose need is not among them is left out. */
export function inOrderOfNeeds(jobs: readonly Job[]): Job[] {
  const placed = new Map<string, Job>();
  for (let before = -1; placed.size > before;) {
    before = placed.size;
    for (const job of jobs) if (job.needs.every((id) => placed.has(id))) placed.set(job.id, job);
  }
  return [...placed.values()];
}

/**
 * Packs the jobs that can start now, given in order of their needs. A job may follow its own needs in one task while
 * that task is short: a small project then waits in the queue once, and a large one still spreads out.
 */
export function pack(waiting: readonly Job[], passed: (id: string) => boolean, fullSeconds: number): Job[][] {
  const tasks: Job[][] = [];
  let open = new Map<string, Job>();
  let seconds = 0;
  for (const job of waiting) {
    const mayFollow = seconds + job.seconds <= WORTH_A_TASK_SECONDS;
    if (!job.needs.every((id) => passed(id) || (mayFollow && open.has(id)))) continue;
    open.set(job.id, job);
    seconds += job.seconds;
    if (seconds < fullSeconds) continue;
    tasks.push([...open.values()]);
    open = new Map();
    seconds = 0;
  }
  return open.size > 0 ? [...tasks, [...open.values()]] : tasks;
}
