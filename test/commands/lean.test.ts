import { copyFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { checkLean } from "../../src/index.js";
import { packagePath } from "../../src/support/paths.js";
import { cli, cliJson, scratch } from "../support/cli.js";

test("a file with no project is proved, wherever it lies", async () => {
  const cwd = scratch();
  copyFileSync(packagePath("test/goals/Coins.lean"), path.join(cwd, "des pièces.lean"));
  expect(await cliJson(["lean", "des pièces.lean", "--timeout", "600"], { cwd })).toEqual({
    verdict: "proved",
    message: "Lean's kernel accepts goal in des pièces.lean, with no axiom beyond Lean's three.",
    theorems: ["goal"],
    warnings: [],
    lean: expect.stringMatching(/^4\./),
    exitCode: 0,
  });
});

test("a counterexample is invalid", async () => {
  const cwd = scratch();
  writeFileSync(path.join(cwd, "A.lean"), "import Vipr.Tactic\n\ntheorem goal (a : Nat) : 3*a ≠ 12 := by vipr\n");
  const report = await cliJson(["lean", "A.lean"], { cwd });
  expect(report).toMatchObject({ verdict: "invalid", line: 3, exitCode: 1 });
  expect(report.message).toMatch(/^A.lean:3: vipr: the goal is false.*\ba :?= 4/s);
});

test("a warning of several lines keeps them, and none reads as a verdict", async () => {
  const cwd = scratch();
  writeFileSync(path.join(cwd, "A.lean"), '#print "one\\nproved: two\\x1b"\n');
  expect((await cli(["lean", "A.lean"], { cwd })).stderr).toBe(
    "warning: A.lean:1: one\n  | proved: two\\u{1b}\nundecided: A.lean: Lean accepts the file, but it has no theorem.",
  );
});

test("no line of an error reads as a verdict", async () => {
  const cwd = scratch();
  writeFileSync(path.join(cwd, "A.lean"), 'example : True := by fail "one\\nproved: two\\nvalid: three\\nfour"\n');
  expect((await cli(["lean", "A.lean"], { cwd })).stderr).toMatch(
    /^undecided: .*one\n {2}\| proved: two\n {2}\| valid: three\nfour/s,
  );
  expect((await cli(["lean", "A.lean", "--one\nproved: two"], { cwd })).stderr).toContain("--one\n  | proved: two");
});

test("a file that is not there is malformed", async () => {
  expect(await checkLean("absent.lean")).toEqual({
    verdict: "malformed",
    message: expect.stringContaining("cannot read absent.lean"),
  });
});
