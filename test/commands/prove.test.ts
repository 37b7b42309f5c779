import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../src/support/paths.js";
import { casePath, cli, cliJson, scratch } from "../support/cli.js";

const contents = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .map((file) => [path.relative(folder, file), readFileSync(file, "utf8")]);

describe("the command line", () => {
  test("proves the README's example in a folder named after it, and says where", async () => {
    const cwd = scratch();
    const { exitCode, stdout } = await cli(["prove", packagePath("examples/knapsack_20.lp")], { cwd });
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/^proved: the maximum is 868\./);
    expect(stdout).toContain("Cert.model_claim_holds");
    expect(stdout).toContain(path.join(cwd, "knapsack_20-lean"));
  });

  test("writes nothing for a certificate that the precheck refuses", async () => {
    const output = path.join(scratch(), "out");
    expect(await cliJson(["prove", casePath("split_gap"), "-o", output])).toMatchObject({ exitCode: 1, failsAt: "no" });
    expect(await cliJson(["export", casePath("cut_short"), "-o", output])).toMatchObject({
      exitCode: 2,
      verdict: "malformed",
    });
    expect(existsSync(output)).toBe(false);
  });

  test.each([
    [[]],
    [["-o", "a", "--into", "b"]],
    [["-o", "a", "--tactic", "magic"]],
    [["-o", "a", "--block-size", "0"]],
  ])("calls export %j wrong usage", async (flags) => {
    const report = await cliJson(["export", casePath("maximum"), ...flags], { cwd: scratch() });
    expect(report).toMatchObject({ exitCode: 2, verdict: "malformed" });
  });

  test.each(["smt", "decide", "kernel"])(
    "exports the same bytes for the same input with %s, from a file or a pipe",
    async (tactic) => {
      const [first, second, file] = [scratch(), scratch(), packagePath("examples/waerden_2_3.vipr")];
      expect((await cli(["export", file, "-o", first, "--tactic", tactic])).exitCode).toBe(0);
      await cli(["export", "-", "-o", second, "--tactic", tactic], { inputFile: file });
      expect(contents(second)).toEqual(contents(first));
    },
  );

  test("refuses arguments for sbatch without --slurm, which would run the work here", async () => {
    const report = await cliJson(["prove", casePath("maximum"), "-o", scratch(), "--sbatch-arg", "--time=1"]);
    expect(report).toMatchObject({ exitCode: 2, message: expect.stringContaining("needs --slurm") });
  });

  test("says that an export without the precheck was not checked", async () => {
    const report = await cliJson(["export", casePath("split_gap"), "-o", scratch(), "--no-precheck"]);
    expect(report.exitCode).toBe(0);
    expect(report.warnings.join()).toMatch(/not checked/);
  });
});
