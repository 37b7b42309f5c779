import { expect, test } from "vitest";
import { inOrderOfNeeds, pack, taskSeconds } from "../../../src/jobs/slurm/pack.js";
import { arrayLimitIn } from "../../../src/jobs/slurm/queue.js";

const job = (id: string, seconds: number, ...needs: string[]) => ({ id, seconds, needs, task: { kind: "none" } });
const ids = (tasks) => tasks.map((task) => task.map(({ id }) => id).join(" "));
const many = (count: number, seconds: number) => Array.from({ length: count }, (_, k) => job(`${k}`, seconds));
const packed = (jobs, tasks?: number) => pack(jobs, () => false, taskSeconds(jobs, tasks));

test("short jobs share a task until it has a minute of work", () => {
  expect(packed(many(150, 1)).map((task) => task.length)).toEqual([60, 60, 30]);
});

test("--jobs sets the number of tasks, and without it there are at most a thousand", () => {
  expect(packed(many(12, 1), 4)).toHaveLength(4);
  expect(packed(many(5000, 100))).toHaveLength(1000);
});

test("a small project is one task, in the order of its imports", () => {
  const jobs = inOrderOfNeeds([job("root", 1, "a", "b"), job("b", 1, "a"), job("a", 1)]);
  expect(ids(packed(jobs))).toEqual(["a b root"]);
});

test("in a large project a job waits for a need that is in another task", () => {
  const jobs = [job("data", 1), job("x", 100, "data"), job("y", 100, "data"), job("root", 1, "x", "y")];
  expect(ids(packed(jobs))).toEqual(["data"]);
  expect(ids(pack(jobs.slice(1), (id) => id === "data", 60))).toEqual(["x", "y"]);
});

test("a job whose need is unknown or circular is never ready", () => {
  expect(inOrderOfNeeds([job("a", 1, "b"), job("b", 1, "a"), job("c", 1, "absent")])).toEqual([]);
});

test("the array limit is the lower of the cluster's two", () => {
  expect(arrayLimitIn("MaxArraySize = 1001\nSchedulerParameters = (null)")).toBe(1001);
  expect(arrayLimitIn("MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=50,bf_continue")).toBe(50);
  expect(arrayLimitIn("MaxArraySize = 10\nSchedulerParameters = max_array_tasks=50")).toBe(10);
  expect(() => arrayLimitIn("MaxArraySize = 0")).toThrow("job arrays turned off");
});
