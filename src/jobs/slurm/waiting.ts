/** What it means when Slurm does not run a task. The words are those of Slurm's job state codes and reason codes. */

export interface TaskState {
  /** Such as `PENDING` or `TIMEOUT`. */
  readonly state: string;
  /** Why a pending task waits. */
  readonly reason: string;
}

const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT)$/;

export const hasEnded = ({ state }: TaskState): boolean => ENDED.test(state);

/** Slurm put the task back after a failure, and holds it until someone releases it. A new task may well run. */
export const isHeldAfterFailure = ({ state, reason }: TaskState): boolean =>
  /^(SPECIAL_EXIT|REQUEUE_HOLD)$/.test(state) ||
  (state === "PENDING" && /^JobHoldMaxRequeue$|requeued.*held/.test(reason));

const NEVER = /^(BadConstraints|Invalid(Account|QOS)|DependencyNeverSatisfied|Reservation(Deleted|Invalid))$/;

/**
 * Slurm accepts a request beyond a limit on one job, unless the QOS has `DenyOnLimit`, and then lets it wait.
 * `PartitionConfig` is too vague to be here: Slurm soon gives a closer reason.
 */
const NEVER_IN_THIS_PARTITION =
  /^(Partition(Time|Node)Limit|(QOS|Assoc)Max\w+Per(Job|Node)(Limit)?|QOSMin\w+|(QOS|Account)NotAllowed|MaxMemPerLimit)$/;

/** No task with this request will start. One that may go to several partitions shows the reason of only one of them. */
export const isHopeless = ({ state, reason }: TaskState, severalPartitions: boolean): boolean =>
  state === "RESV_DEL_HOLD" ||
  (state === "PENDING" && (NEVER.test(reason) || (!severalPartitions && NEVER_IN_THIS_PARTITION.test(reason))));

const EXPLANATIONS: readonly (readonly [RegExp, string])[] = [
  [/^JobHeldUser$/, "they start after scontrol release"],
  [/^JobHeldAdmin$/, "only an administrator can release them"],
  [/^(Partition(Down|Inactive)|ReqNodeNotAvail|NodeDown|Nodes required)/, "their nodes are not in service"],
  [/Grp|Per(User|Account)/, "a limit on you or your account, which one task alone may be beyond"],
];

/** Such as `2 tasks wait: Priority`. Nothing, if every task is running or has ended. */
export function whyWaiting(tasks: readonly TaskState[]): string | undefined {
  const waiting = tasks.filter((task) => task.state !== "RUNNING" && !hasEnded(task));
  const reasons = new Set(
    waiting.map(({ state, reason }) => (state === "PENDING" && reason !== "None" ? reason : state)),
  );
  const explained = [...reasons].sort().map((reason) => {
    const explanation = EXPLANATIONS.find(([pattern]) => pattern.test(reason))?.[1];
    return explanation ? `${reason} (${explanation})` : reason;
  });
  if (waiting.length === 0) return undefined;
  return `${waiting.length === 1 ? "1 task waits" : `${waiting.length} tasks wait`}: ${explained.join(", ")}`;
}
