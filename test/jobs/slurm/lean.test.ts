import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { importsOf, moduleFile } from "../../../src/export/library.js";
import { exportProject } from "../../../src/commands/export.js";
import { casePath, cliJson, scratch } from "../../support/cli.js";
import { lacksCluster, script } from "../../support/tools.js";

describe.skipIf(lacksCluster())("the embedded Lean on Slurm", () => {
  const flags = ["--checker", "embedded", "--slurm", "--jobs", "2"];

  test("proves a certificate, and a local build reuses what the nodes built", async () => {
    const output = path.join(scratch(), "é 100%j");
    const report = await cliJson(["prove", casePath("split_integer"), "-o", output, "--block-size", "2", ...flags]);
    expect(report, report.message).toMatchObject({ verdict: "proved", exitCode: 0 });
    expect(await cliJson(["build", output, "--checker", "embedded"])).toMatchObject({ verdict: "proved", built: 0 });
  });

  test("refuses a false obligation", async () => {
    const output = scratch();
    await exportProject(casePath("split_gap"), { output, tactic: "kernel", precheck: false });
    expect(await cliJson(["build", output, ...flags])).toMatchObject({
      verdict: "invalid",
      failsAt: "no",
      exitCode: 1,
    });
  });
});

test.skipIf(lacksCluster())("on Slurm, lake is called on a node for each module, after its imports", async () => {
  const [output, bin] = [scratch(), scratch()];
  const lake = script(bin, "lake", 'echo "${SLURM_JOB_ID:-here} $*" >> "$0.log"');
  await exportProject(casePath("split_integer"), { output, tactic: "kernel" });
  const env = { PATH: `${bin}:${process.env.PATH}` };
  const report = await cliJson(["build", output, "--checker", "lake", "--slurm", "--jobs", "3"], { env });

  const log = readFileSync(`${lake}.log`, "utf8");
  const built = Array.from(log.matchAll(/^\d+ build \+(\S+)$/gm), (match) => match[1]);
  expect([built.at(-1), new Set(built).size]).toEqual(["Cert", built.length]);
  expect(log).not.toContain("here build");
  for (const [position, name] of built.entries()) {
    const imports = importsOf(readFileSync(path.join(output, moduleFile(name)), "utf8"));
    expect(built.slice(0, position), name).toEqual(
      expect.arrayContaining(imports.filter((i) => /^(Vipr|Cert)/.test(i))),
    );
  }
  // The stand-in lists no axioms, so nothing is proved.
  expect(report).toMatchObject({ verdict: "undecided", exitCode: 3 });
});
