import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { build, buildInDetail } from "../../src/commands/build.js";
import { exportProject } from "../../src/commands/export.js";
import { CASES, casePath, cliJson, scratch } from "../support/cli.js";
import { edit, exported } from "../support/export.js";
import { lacksCluster } from "../support/tools.js";

const embedded = { checker: "embedded", jobs: 1 } as const;
const undecided = (message: RegExp) => ({ verdict: "undecided", message: expect.stringMatching(message) });
const rebuilt = async (folder: string) => {
  const { report, outcomes } = await buildInDetail(folder, embedded);
  expect(report.verdict, report.message).toBe("proved");
  return [...outcomes.keys()].filter((name) => name.startsWith("Cert"));
};

test("proves an export in an awkward folder, and then builds only what changed", async () => {
  const folder = await exported("split_integer", { output: path.join(scratch(), "é a:b") });
  expect(await build(folder, embedded)).toMatchObject({
    verdict: "proved",
    checker: "embedded",
    theorem: "Cert.claim_holds",
    claim: "the problem is infeasible",
  });
  expect(await cliJson(["build", folder, "--checker", "embedded"])).toMatchObject({ exitCode: 0, built: 0 });

  appendFileSync(path.join(folder, "Cert/Sol.lean"), "-- A remark.\n");
  expect(await rebuilt(folder)).toEqual(["Cert.Sol", "Cert"]);

  const olean = path.join(folder, ".lake/vipr2lean/Cert/Cert.Der0.olean");
  const bytes = readFileSync(olean);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(olean, bytes);
  expect(await rebuilt(folder)).toEqual(["Cert.Der0"]);
});

test("an interrupted build goes on where it stopped", async () => {
  const folder = await exported("split_integer");
  const controller = new AbortController();
  const onProgress = ({ done, total }) => total - done === 2 && controller.abort(new Error("enough"));
  expect(await build(folder, { ...embedded, signal: controller.signal, onProgress })).toMatchObject(
    undecided(/enough/),
  );
  expect(await rebuilt(folder)).toEqual(["Cert"]);
});

test("an edit never makes a false claim pass", async () => {
  const original = await exported("split_integer");
  await rebuilt(original);
  const after = (...edits: [file: string, from: string | RegExp, to: string][]) => {
    const folder = scratch();
    cpSync(original, folder, { recursive: true });
    for (const change of edits) edit(folder, ...change);
    return build(folder, embedded);
  };
  const provedBy = (term: string, before = "") =>
    after(["Cert.lean", /(namespace Cert\n)([^]*claim.Holds K problem :=\n).*/, `${before}\n$1$2  ${term}`]);

  expect(await after(["Cert/Problem.lean", ".le, 2/3", ".le, 4/3"])).toMatchObject({ verdict: "invalid" });
  expect(await provedBy("sorry")).toMatchObject(undecided(/rests on a sorry/));
  expect(await provedBy("(Nat.add_com).elim", "axiom Nat.add_com : False")).toMatchObject(
    undecided(/Cert declares an axiom/),
  );
  expect(await after(["Cert.lean", /(?<!`\(|Vipr)by decide \+kernel/, "by native_decide"])).toMatchObject({
    verdict: "undecided",
  });
  expect(await after(["Cert.lean", /theorem claim_holds[^]*/, "theorem claim_holds : True := trivial"])).toMatchObject(
    undecided(/audit.*failed/),
  );
  expect(await after(["Cert.lean", "namespace Cert", "set_option debug.skipKernelTC true\n$&"])).toMatchObject(
    undecided(/Cert.lean was edited and holds set_option debug.skipKernelTC/),
  );

  const restated = await after(["Cert.lean", "theorem infeasible", "$& (_unused : False)"]);
  expect(restated).toMatchObject({ verdict: "proved", warnings: [expect.stringMatching(/^Cert.lean changed/)] });
  expect(JSON.stringify(restated)).not.toContain("the problem is infeasible");
});

test("a changed meaning of claims is not proved, and no Lean is asked", async () => {
  const folder = await exported("split_integer");
  edit(folder, "Vipr/Problem.lean", "¬p.Feasible x", "True");
  expect(await build(folder, embedded)).toEqual(undecided(/defines what a claim means/));
});

describe.each(["kernel", "decide"] as const)("with --tactic %s", (tactic) => {
  test("Lean's refusal names the row", async () => {
    const { fails_at } = CASES.find(({ path }) => path === casePath("split_gap"))!;
    const folder = await exported("split_gap", { tactic, precheck: false, blockSize: 1 });
    expect(await build(folder, embedded)).toMatchObject({ verdict: "invalid", failsAt: fails_at, checker: "embedded" });
  });
});

test("the embedded Lean says that it cannot build the smt tactic", async () => {
  const folder = await exported("split_integer", { tactic: "smt" });
  expect(await build(folder, embedded)).toEqual(undecided(/cannot build the smt tactic.*--tactic kernel/));
});

test("builds one of several exports in a project that requires the library", async () => {
  const into = scratch();
  writeFileSync(path.join(into, "lakefile.toml"), 'name = "mine"\n[[require]]\nname = "vipr"\npath = "../vipr"\n');
  for (const name of ["My.One", "My.Two"]) await exportProject(casePath("maximum"), { into, name, tactic: "kernel" });
  expect(await build(into, embedded)).toMatchObject({ verdict: "malformed" });
  expect(await build(into, { ...embedded, name: "My.Two" })).toMatchObject({
    verdict: "proved",
    theorem: "My.Two.claim_holds",
  });
});

test.skipIf(lacksCluster())("builds on Slurm", async () => {
  const folder = await exported("split_integer");
  expect(await build(folder, { ...embedded, slurm: true })).toMatchObject({ verdict: "proved" });
  expect(await rebuilt(folder)).toEqual([]);
});
