import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { readBatch, readResult, resultName, writeBatch, writeResult } from "../../../src/jobs/slurm/folder.js";
import { packagePath } from "../../../src/support/paths.js";
import { scratch } from "../../support/cli.js";
import { testLean } from "../../support/lean.js";
import { RELEASES, stored } from "../../support/stored.js";
import { lacks } from "../../support/tools.js";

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

describe.each(RELEASES)("a job folder of release %s", (release) => {
  const batchesIn = (folder: string) =>
    Promise.all(
      readdirSync(folder)
        .filter((file) => file.endsWith(".jobs"))
        .map((file) => readBatch(folder, file.slice(0, -".jobs".length))),
    );

  test.each(["jobs-smt", "jobs-lake"])("opens, with every result: %s", async (name) => {
    const folder = stored(release)(name);
    const batches = await batchesIn(folder);
    const results = batches.flatMap((batch) => batch.jobs.map((_, position) => readResult(folder, batch, position)));
    const count = readdirSync(folder).filter((file) => file.endsWith(".result")).length;
    expect(count).toBeGreaterThan(3);
    expect((await Promise.all(results)).map((outcome) => outcome?.status)).toEqual(Array(count).fill("passed"));
  });

  test.skipIf(lacks("cvc5")).each(["jobs-smt", "jobs-lake"])("runs on today's node: %s", async (name) => {
    const at = stored(release);
    const folder = scratch();
    const text = readFileSync(at(name, "0-0.jobs"), "utf8");
    const moved = JSON.parse(text.replaceAll(/\/\.vipr2lean-smt-\w+/g, "").replaceAll("/tmp/stored", at()));
    writeFileSync(path.join(folder, "0-0.jobs"), JSON.stringify({ ...moved, jobs: moved.jobs.slice(0, 2) }));
    const PATH = [path.dirname((await testLean()).lake), process.env.PATH].join(path.delimiter);
    await execa(process.execPath, [packagePath("dist/cli/slurm-worker.js"), folder, "0-0"], { env: { PATH } });
    expect(await readResult(folder, moved, 1)).toMatchObject({ status: "passed" });
  });
});
