/** How Lake is called and how its output is read, with a stand-in that prints what Lake prints. Nothing is proved here. */
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { readManifest } from "../../../src/export/manifest.js";
import { build } from "../../../src/commands/build.js";
import { checkWithLake } from "../../../src/tools/lean/lake.js";
import { runLocally } from "../../../src/jobs/local.js";
import { scratch } from "../../support/cli.js";
import { exported } from "../../support/export.js";
import { script } from "../../support/tools.js";

const SUCCESS =
  "✔ [5/7] Built Cert.Problem (889ms)\n✔ [6/7] Built Cert (738ms)\nBuild completed successfully (7 jobs).";
const AUDIT = "'_Audit.claim_holds' depends on axioms: [propext]\n'Cert.infeasible' depends on axioms: [propext]";
const FALSE = "Tactic `decide` proved that the proposition\n  block0.check = true\nis false";

afterEach(() => vi.unstubAllEnvs());

/** Puts a `lake` on the PATH, and gives a function that lists its calls. */
function standIn(built: string, { audit = AUDIT, then = "exit 0" } = {}) {
  const folder = scratch();
  writeFileSync(path.join(folder, "build"), `${built}\n`);
  writeFileSync(path.join(folder, "env"), `${audit}\n`);
  script(folder, "lake", `echo "$LEAN_NUM_THREADS $*" >> '${folder}/calls'; cat "${folder}/$1"; ${then}`);
  vi.stubEnv("PATH", `${folder}${path.delimiter}${process.env.PATH}`);
  return () => readFileSync(path.join(folder, "calls"), "utf8").trimEnd().split("\n");
}

function failure(folder: string, file: string, at: string, text: string) {
  const lines = readFileSync(path.join(folder, file), "utf8").split("\n");
  const line = lines.findIndex((content) => content.startsWith(at)) + 1;
  return `✖ [5/7] Building X (677ms)\ntrace: .> lean\nerror: ${file}:${line}:44: ${text}\nerror: Lean exited with code 1`;
}

test("is the default where it is on the PATH: it builds the root module, then runs the audit", async () => {
  const folder = await exported("split_integer", { tactic: "smt" });
  const calls = standIn(SUCCESS);
  const onProgress = vi.fn();
  expect(await build(folder, { jobs: 3, onProgress })).toMatchObject({ verdict: "proved", checker: "lake", built: 2 });
  expect(calls()).toEqual(["3 build +Cert", `3 env lean ${folder}/.lake/vipr2lean/Cert/_Audit.lean`]);
  expect(onProgress).toHaveBeenLastCalledWith({ phase: "checking", done: 6, total: 7 });
});

test.each([
  ["a silent audit", { audit: "" }, /did not list the axioms/],
  ["a sorry", { audit: AUDIT.replace("propext", "sorryAx") }, /rests on a sorry/],
  ["a failed audit", { then: '[ "$1" = build ]' }, /audit.*failed/],
  ["a crash", { then: "kill -9 $$" }, /killed by SIGKILL/],
])("%s is undecided", async (_, behaviour, message) => {
  const folder = await exported("split_integer");
  standIn(SUCCESS, behaviour);
  expect(await build(folder)).toMatchObject({ verdict: "undecided", message: expect.stringMatching(message) });
});

const REPORTED = "The kernel found this obligation false.\n⊢ block0.check = true";

test.each([FALSE, REPORTED])("a false obligation is invalid, and Lake is stopped there: %j", async (text) => {
  const folder = await exported("split_integer");
  const { modules } = await readManifest(folder);
  const [{ theorem, failsAt }] = modules.find(({ name }) => name === "Cert.Der0")!.obligations;
  standIn(failure(folder, "Cert/Der0.lean", `theorem ${theorem} `, text), { then: "sleep 600" });
  expect(await build(folder)).toMatchObject({ verdict: "invalid", failsAt });
});

test.each([
  ["Cert/Der0.lean", "theorem ", "[Error pretty printing: maximum recursion depth has been reached]"],
  ["Cert/Der0.lean", "theorem ", "unable to prove goal, either it is false or you need to provide more facts"],
  ["Cert/Der0.lean", "noncomputable def ", FALSE],
  ["Cert.lean", "theorem infeasible", FALSE],
])("any other error is undecided: %s, %s, %j", async (file, at, text) => {
  const folder = await exported("split_integer");
  standIn(failure(folder, file, at, text), { then: "exit 1" });
  expect(await build(folder)).toMatchObject({ verdict: "undecided", message: expect.stringContaining(text) });
});

test("a missing Lake is undecided, with how to get it", async () => {
  const folder = await exported("split_integer");
  vi.stubEnv("PATH", scratch());
  expect(await build(folder, { checker: "lake" })).toMatchObject({
    verdict: "undecided",
    message: expect.stringMatching(/elan/),
  });
});

test("on a cluster each job builds one module, after a first that builds the required packages", async () => {
  const calls = standIn(SUCCESS);
  const source = (name: string, imports: string[]) => ({ name, imports, file: name, hash: "", seconds: 1 });
  const sources = [source("A", ["Init.Core"]), source("B", ["Smt"]), source("C", ["A", "B"])];
  await checkWithLake(
    { directory: scratch(), workFolder: "", sources, audit: source("Z", []), cluster: runLocally },
    {},
  );
  expect(calls()).toEqual([" build +A +Smt", " build +B", " build +C", " env lean Z"]);
});
