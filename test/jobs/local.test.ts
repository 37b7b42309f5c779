import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { schedulerOf } from "../../src/jobs/local.js";
import { runLocally } from "../../src/tools/execute.js";

/** A job's kind is the status that it ends in, or `slow`. */
const job = (id: string, kind = "passed", needs: string[] = []) => ({ id, needs, seconds: 1, task: { kind, id } });

function watched() {
  const seen = { started: [] as string[], running: 0, most: 0 };
  const run = schedulerOf(async (task, signal) => {
    seen.started.push(task.id);
    seen.most = Math.max(seen.most, ++seen.running);
    await sleep(task.kind === "slow" ? 600_000 : 1, undefined, { signal }).finally(() => seen.running--);
    return { status: task.kind, output: "", seconds: 0 };
  });
  return { seen, run };
}

test("keeps to the order of needs and to the number of jobs", async () => {
  const { seen, run } = watched();
  const progress: number[] = [];
  const jobs = [job("last", "passed", ["a", "b", "c"]), job("a"), job("b"), job("c")];
  const outcomes = await run(jobs, { jobs: 2, onProgress: ({ done }) => progress.push(done) });
  expect([seen.started, seen.most, outcomes.size]).toEqual([["a", "b", "c", "last"], 2, 4]);
  expect([progress[0], progress.at(-1)]).toEqual([0, 4]);
});

test("the first refusal cancels the rest", async () => {
  const { seen, run } = watched();
  const outcomes = await run([job("slow", "slow"), job("no", "refused"), job("later")], { jobs: 2 });
  expect([[...outcomes.keys()], seen.started, seen.running]).toEqual([["no"], ["slow", "no"], 0]);
});

test("an undecided job holds back only those that need it", async () => {
  const outcomes = await watched().run([job("a", "undecided"), job("b", "passed", ["a"]), job("c")], { jobs: 1 });
  expect([...outcomes.keys()]).toEqual(["a", "c"]);
});

test("aborting throws the reason once every job has ended", async () => {
  const { seen, run } = watched();
  const controller = new AbortController();
  const running = run([job("a", "slow")], { signal: controller.signal });
  controller.abort(new Error("enough"));
  await expect(running).rejects.toThrow("enough");
  expect(seen.running).toBe(0);
});

test("a task of an unknown kind is undecided", async () => {
  expect((await runLocally([job("a", "toString")], {})).get("a")).toMatchObject({ status: "undecided" });
});
