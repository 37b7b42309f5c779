import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { findProgram } from "../../../src/jobs/process.js";
import { slurmScheduler } from "../../../src/jobs/slurm/scheduler.js";
import { scratch } from "../../support/cli.js";
import { isRunning, lacksCluster, script } from "../../support/tools.js";

/** A job that is a shell command, run in `folder`, and long enough by its estimate to get a task of its own. */
const job = (folder: string, id: string, command: string, { needs = [], seconds = 100 } = {}) => ({
  id,
  needs,
  seconds,
  task: { kind: "smt", command: ["sh", "-c", `cd "$0" && ${command}`], file: folder },
});

const lines = (folder: string, name: string) => readFileSync(path.join(folder, name), "utf8").trim().split("\n");
const statuses = (outcomes) => Object.fromEntries([...outcomes].map(([id, { status }]) => [id, status]));
const SLEEP = "echo $$ $SLURM_JOB_ID > starting && mv starting sleeper && exec sleep 600";
const AFTER_SLEEPER = "until test -e sleeper; do sleep 0.1; done";

function setEnv(name: string, value: string) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

async function expectSleeperGone(folder: string) {
  const [pid, slurmId] = lines(folder, "sleeper")[0].split(" ");
  expect((await execa("scontrol", ["show", "job", slurmId])).stdout).toContain("JobState=CANCELLED");
  await expect.poll(() => isRunning(Number(pid)), { timeout: 30_000 }).toBe(false);
}

test("without Slurm, the error says what to do", async () => {
  const folder = scratch();
  setEnv("PATH", folder);
  await expect(slurmScheduler(folder)([job(folder, "a", "echo sat")], {})).rejects.toThrow("install Slurm");
});

/** The test cluster has no accounting and no second cluster, so stand-ins show what such a cluster would answer. */
function standIns(state: string) {
  const folder = scratch();
  const note = 'echo "$*" >> "$0.log"';
  script(folder, "scontrol", `${note}; case $1 in *=small) echo MaxArraySize = 2;; *) echo MaxArraySize = 9;; esac`);
  script(folder, "sbatch", `${note}; echo "7;small"`);
  script(folder, "scancel", 'touch "$0.ran"');
  script(folder, "squeue", `test -e "${folder}/scancel.ran" || echo "7_0 ${state}"`);
  setEnv("PATH", `${folder}:${process.env.PATH}`);
  return folder;
}

test.each([
  "PENDING QOSMaxWallDurationPerJobLimit",
  "PENDING QOSMaxMemoryPerJob",
  "PENDING AssocMaxCpuPerNode",
  "PENDING QOSMinCpuNotSatisfied",
  "RESV_DEL_HOLD None",
])("a task in the state %s ends the run, with Slurm's word", async (state) => {
  const folder = standIns(state);
  const run = slurmScheduler(folder)([job(folder, "a", "echo sat")], {});
  await expect(run).rejects.toThrow(`will not start the jobs (${state.replace(/PENDING | None/, "")})`);
});

test.each([
  ["QOSMaxJobsPerUserLimit", []],
  ["QOSMaxWallDurationPerJobLimit", ["-p", "short,long"]],
])("a task that waits for %s with %j may yet start", async (reason, args) => {
  const [folder, controller] = [standIns(`PENDING ${reason}`), new AbortController()];
  const onProgress = ({ detail }) => detail && controller.abort(new Error("enough"));
  const run = slurmScheduler(folder, args)([job(folder, "a", "echo sat")], { signal: controller.signal, onProgress });
  await expect(run).rejects.toThrow(`1 task waits: ${reason}`);
});

test("with --clusters, arrays keep to each cluster's limit, and to the cluster that took the first", async () => {
  const folder = standIns("PENDING InvalidQOS");
  const jobs = [..."abc"].map((id) => job(folder, id, "echo sat"));
  await expect(slurmScheduler(folder, ["-M", "large,small"])(jobs, {})).rejects.toThrow("InvalidQOS");
  expect(lines(folder, "sbatch.log")).toEqual([
    expect.stringMatching(/large,small --parsable .*--array=0-1 /),
    expect.stringMatching(/large,small --clusters=small .*--array=0-0 /),
  ]);
});

describe.skipIf(lacksCluster())("on a real Slurm", () => {
  test("jobs run as arrays within the limit, after what they need, and leave nothing behind", async () => {
    const [folder, shared] = [scratch(), scratch()];
    const note = (id: string) => `echo ${id} $SLURM_ARRAY_JOB_ID $SLURM_ARRAY_TASK_ID >> log; echo sat`;
    const middle = [..."abcdef"];
    const jobs = [
      job(folder, "root", note("root"), { needs: middle }),
      ...middle.map((id) => job(folder, id, note(id), { needs: ["data"] })),
      job(folder, "data", note("data")),
    ];
    setEnv("SQUEUE_PARTITION", "another");
    const outcomes = await slurmScheduler(shared)(jobs, {});
    expect(statuses(outcomes)).toEqual(Object.fromEntries(jobs.map(({ id }) => [id, "passed"])));
    const log = lines(folder, "log").map((line) => line.split(" "));
    expect([log.length, log[0][0], log[7][0]]).toEqual([8, "data", "root"]);
    expect(new Set(log.slice(1, 7).map(([, array]) => array)).size).toBe(2);
    expect(Math.max(...log.map(([, , index]) => Number(index)))).toBe(3);
    expect(readdirSync(shared)).toEqual([]);
  });

  test("short jobs share a task, which gets the user's arguments", async () => {
    const folder = scratch();
    const note = "echo $SLURM_JOB_ID $SLURM_MEM_PER_NODE >> log; echo sat";
    const jobs = [..."abcde"].map((id) => job(folder, id, note, { seconds: 1 }));
    await slurmScheduler(folder, ["--mem=321", "-p", "main"])(jobs, {});
    expect(lines(folder, "log")).toEqual(Array(5).fill(expect.stringMatching(/^\d+ 321$/)));
    expect(new Set(lines(folder, "log")).size).toBe(1);
  });

  test("a path or a name is never read as script", async () => {
    const [parent, name] = [scratch(), `é "a" 'b' %j \\ $(touch x) \`touch x\`;\n#SBATCH --hold\ntouch x`];
    const folder = path.join(parent, name);
    mkdirSync(folder);
    const outcomes = await slurmScheduler(folder)([job(folder, name, "echo sat")], {});
    expect(statuses(outcomes)).toEqual({ [name]: "passed" });
    expect([readdirSync(parent), readdirSync(folder), existsSync("x")]).toEqual([[name], [], false]);
  });

  test("the first refusal cancels the rest", async () => {
    const folder = scratch();
    const jobs = [
      job(folder, "slow", SLEEP),
      job(folder, "bad", `${AFTER_SLEEPER}; echo unsat`),
      job(folder, "root", "echo sat", { needs: ["bad"] }),
    ];
    expect(statuses(await slurmScheduler(folder)(jobs, {}))).toEqual({ bad: "refused" });
    await expectSleeperGone(folder);
  });

  test("aborting cancels every task", async () => {
    const [folder, controller] = [scratch(), new AbortController()];
    const onProgress = () => existsSync(path.join(folder, "sleeper")) && controller.abort(new Error("enough"));
    const run = slurmScheduler(folder)([job(folder, "slow", SLEEP)], { signal: controller.signal, onProgress });
    await expect(run).rejects.toThrow("enough");
    await expectSleeperGone(folder);
  });

  test.for([
    ["cancelled", "scancel $SLURM_JOB_ID; sleep 600"],
    ["killed", "kill -9 $PPID"],
    ["left without its solver", "kill -9 $$"],
  ])("a task that is %s is tried again, from the job that it was on", async ([, die]) => {
    const folder = scratch();
    const jobs = [
      job(folder, "a", "echo a >> log; echo sat", { seconds: 1 }),
      job(folder, "b", `echo b >> log; if mkdir died 2>/dev/null; then ${die}; fi; echo sat`, { seconds: 1 }),
      job(folder, "c", "echo c >> log; echo sat", { seconds: 1, needs: ["b"] }),
    ];
    expect(statuses(await slurmScheduler(folder)(jobs, {}))).toEqual({ a: "passed", b: "passed", c: "passed" });
    expect(lines(folder, "log")).toEqual(["a", "b", "b", "c"]);
  });

  test("a job that never leaves a result is undecided, and holds back what needs it", async () => {
    const folder = scratch();
    const jobs = [
      job(folder, "lost", "echo try >> log; echo sat; kill -9 $PPID; sleep 600"),
      job(folder, "root", "echo sat", { needs: ["lost"] }),
    ];
    const outcomes = await slurmScheduler(folder)(jobs, {});
    expect(statuses(outcomes)).toEqual({ lost: "undecided" });
    expect(outcomes.get("lost").output).toMatch(/no result from Slurm in 3 tries: task \d+_0 ended as FAILED/);
    expect(lines(folder, "log")).toHaveLength(3);
  });

  test("a task that Slurm has forgotten is tried again, and a silent controller is asked again", async () => {
    const folder = scratch();
    const squeue = `mkdir "$0.failed" 2>/dev/null && exit 1\nexec ${findProgram("squeue")} "$@"`;
    const sbatch = `mkdir "$0.lost" 2>/dev/null && echo 999999 && exit\nexec ${findProgram("sbatch")} "$@"`;
    script(folder, "squeue", squeue);
    script(folder, "sbatch", sbatch);
    setEnv("PATH", `${folder}:${process.env.PATH}`);
    expect(statuses(await slurmScheduler(folder)([job(folder, "a", "echo sat")], {}))).toEqual({ a: "passed" });
    expect(readdirSync(folder)).toEqual(expect.arrayContaining(["sbatch.lost", "squeue.failed"]));
  });

  test("what sbatch refuses is reported in its words", async () => {
    const folder = scratch();
    const run = slurmScheduler(folder, ["--partition=absent"])([job(folder, "a", "echo sat")], {});
    await expect(run).rejects.toThrow(/sbatch exited with code 1:.*invalid partition/is);
  });

  test("a request that can never be met does not wait for ever", async () => {
    const folder = scratch();
    const run = slurmScheduler(folder, ["--time=2-0"])([job(folder, "a", "echo sat")], {});
    await expect(run).rejects.toThrow("PartitionTimeLimit");
  });

  test("nor does one whose dependency has failed", async () => {
    const folder = scratch();
    const failing = await execa("sbatch", ["--parsable", "--output=/dev/null", "--wrap=false"]);
    const run = slurmScheduler(folder, [`--dependency=afterok:${failing.stdout}`])([job(folder, "a", "echo sat")], {});
    await expect(run).rejects.toThrow("DependencyNeverSatisfied");
  });

  test.for(["", "State=SpecialExit"])("a task that is put back and held is tried again (%s)", async (state) => {
    const folder = scratch();
    const id = "${SLURM_ARRAY_JOB_ID}_0";
    const hold = `scontrol update JobId=${id} Requeue=1; scontrol requeuehold ${state} ${id}; sleep 600`;
    const jobs = [job(folder, "a", `echo a >> log; if mkdir held 2>/dev/null; then ${hold}; fi; echo sat`)];
    expect(statuses(await slurmScheduler(folder)(jobs, {}))).toEqual({ a: "passed" });
    expect(lines(folder, "log")).toEqual(["a", "a"]);
  });

  test("a run that stands still says why, in a notice and when it is given up", async () => {
    const [folder, controller] = [scratch(), new AbortController()];
    const details = [];
    const onProgress = ({ notice, detail }) => notice && details.push(detail) && controller.abort(new Error("enough"));
    const control = { signal: controller.signal, onProgress };
    const run = slurmScheduler(folder, ["--hold"])([job(folder, "a", "echo sat")], control);
    await expect(run).rejects.toThrow(/enough\nOn Slurm, 1 task waits: JobHeldUser/);
    expect(details).toEqual([expect.stringMatching(/JobHeldUser.*scontrol release/)]);
  });
});
