import { existsSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { cli, cliJson, scratch } from "../support/cli.js";
import { testLean } from "../support/lean.js";
import { script } from "../support/tools.js";

const only = (PATH: string) => ({ env: { PATH, SCIP: "", ELAN_HOME: scratch(), VIPR2LEAN_CACHE: scratch() } });

test("says how to get each tool that is missing", async () => {
  const { stdout, exitCode } = await cli(["doctor"], only(scratch()));
  expect(exitCode).toBe(0);
  for (const name of ["lake", "cvc5", "z3", "SCIP", "Slurm"]) expect(stdout).toMatch(new RegExp(`${name} +missing`));
  for (const way of ["vipr2lean setup", "elan", "install cvc5", "install z3", "scipopt.org", "slurm-client"])
    expect(stdout).toContain(way);
});

test("names the Lean that would check", async () => {
  const { version, lean } = await testLean();
  const report = await cliJson(["doctor"], only(path.dirname(lean)));
  expect(report).toMatchObject({ lean: version, message: expect.stringContaining(`Lean ${version}`), warnings: [] });
});

test("finds the tools that work, and starts neither elan's lake, which may download, nor Slurm", async () => {
  const folder = scratch();
  const started = path.join(folder, "started");
  for (const name of ["lake", "lean", "sbatch", "squeue", "scancel", "scontrol"])
    script(folder, name, `: > '${started}'`);
  script(folder, "elan", "echo 'leanprover/lean4:v4.30.0 (default)'; echo leanprover/lean4:v4.31.0");
  script(folder, "cvc5", "echo This is cvc5 version 1.3.2");
  script(folder, "z3", "exit 1");
  script(folder, "scip", "echo SCIP version 9.2.1");
  expect((await cliJson(["doctor"], only(folder))).tools).toMatchObject([
    { name: "lake", found: true, detail: expect.stringContaining("lean4:v4.30.0, leanprover/lean4:v4.31.0") },
    { name: "embedded Lean" },
    { name: "cvc5", found: true, detail: expect.stringContaining("1.3.2") },
    { name: "z3", found: false, detail: expect.stringContaining("exited with code 1") },
    { name: "SCIP", found: false, detail: expect.stringContaining("9.2.1") },
    { name: "Slurm", found: true },
  ]);
  expect(existsSync(started)).toBe(false);
});
