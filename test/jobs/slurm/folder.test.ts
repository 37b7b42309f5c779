import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { readBatch, readResult, resultName, writeBatch, writeResult } from "../../../src/jobs/slurm/folder.js";
import { scratch } from "../../support/cli.js";

const job = { id: "a", needs: [], seconds: 1, task: { kind: "none" } };
const batch = { run: "this run", id: "0-0", jobs: [job] };
const passed = { status: "passed", output: "sat", seconds: 1 } as const;

test("a result counts only for its own job, in its own run", async () => {
  const folder = scratch();
  expect(await readResult(folder, batch, 0)).toBeUndefined();
  await writeResult(folder, batch, 0, passed);
  expect(await readResult(folder, batch, 0)).toEqual(passed);
  expect(await readResult(folder, { ...batch, run: "a later run" }, 0)).toBeUndefined();
  expect(await readResult(folder, { ...batch, jobs: [{ ...job, id: "b" }] }, 0)).toBeUndefined();
});

test("a result that is cut short anywhere, or of another format or shape, is none", async () => {
  const folder = scratch();
  await writeResult(folder, batch, 0, passed);
  const file = path.join(folder, resultName(batch, 0));
  const whole = readFileSync(file, "utf8");
  const cuts = [...whole].map((_, length) => whole.slice(0, length));
  for (const text of [...cuts, "null", whole.replace('"format":1', '"format":2'), whole.replace("passed", "fine")]) {
    writeFileSync(file, text);
    expect(await readResult(folder, batch, 0), text).toBeUndefined();
  }
});

test("a node refuses a job folder of another format", async () => {
  const folder = scratch();
  await writeBatch(folder, batch);
  expect(await readBatch(folder, "0-0")).toMatchObject(batch);
  writeFileSync(path.join(folder, "0-0.jobs"), JSON.stringify({ ...batch, format: 2 }));
  await expect(readBatch(folder, "0-0")).rejects.toThrow("has format 2");
});
