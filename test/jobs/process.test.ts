import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { expect, test, vi } from "vitest";
import { findProgram, runProcess } from "../../src/jobs/process.js";
import { packagePath } from "../../src/support/paths.js";
import { scratch } from "../support/cli.js";
import { isRunning, script } from "../support/tools.js";

const ended = (pid: number) => vi.waitFor(() => expect(isRunning(pid)).toBe(false), 20_000);

test("gives the output line by line, and how the program ended", async () => {
  const lines: string[] = [];
  const result = await runProcess("sh", ["-c", "cat; echo $X >&2; exit 7"], {
    input: "a\nb\n",
    env: { X: "c" },
    onLine: (line) => lines.push(line),
  });
  expect(result).toMatchObject({ exitCode: 7, how: "exited with code 7", stdout: "a\nb", stderr: "c", missing: false });
  expect(lines).toEqual(["a", "b"]);
});

test("tells a missing program from a killed one", async () => {
  expect(await runProcess("no-such-program", [])).toMatchObject({ missing: true, exitCode: undefined });
  expect(await runProcess("sh", ["-c", "kill -9 $$"])).toMatchObject({ missing: false, how: "was killed by SIGKILL" });
});

test("says why a program could not be started, and ends one that prints without end", async () => {
  expect(await runProcess(scratch(), [])).toMatchObject({ missing: false, how: "could not be started (EACCES)" });
  expect(await runProcess("sh", ["a\0b"])).toMatchObject({
    exitCode: undefined,
    how: expect.stringContaining("could not be started"),
  });
  expect(await runProcess("yes", [])).toMatchObject({ exitCode: undefined, how: "printed too much" });
});

test("unsets a variable, and bears with a program that does not read its input", async () => {
  const options = { env: { HOME: undefined }, input: "x".repeat(1e6) };
  expect(await runProcess("sh", ["-c", "echo ${HOME-none}"], options)).toMatchObject({ exitCode: 0, stdout: "none" });
});

test("aborting ends the child's own children, and throws the reason", async () => {
  const controller = new AbortController();
  let pid = 0;
  const onLine = (line: string) => {
    pid = Number(line);
    controller.abort(new Error("enough"));
  };
  const running = runProcess("sh", ["-c", "sleep 600 & echo $!; wait"], { signal: controller.signal, onLine });
  await expect(running).rejects.toThrow("enough");
  await ended(pid);
});

test("children end even when we are killed outright", async () => {
  const file = path.join(scratch(), "pid");
  const parent = `
    const { runProcess } = await import(${JSON.stringify(pathToFileURL(packagePath("dist/jobs/process.js")))});
    const onLine = () => process.kill(process.pid, "SIGKILL");
    await runProcess("sh", ["-c", "sleep 600 & echo $! > '${file}'; echo; wait"], { onLine });`;
  const { signal } = await execa(process.execPath, ["--input-type=module", "-e", parent], { reject: false });
  expect(signal).toBe("SIGKILL");
  await ended(Number(readFileSync(file, "utf8")));
});

test("finds a program on the PATH", () => {
  const folder = scratch();
  const program = script(folder, "lake", "");
  vi.stubEnv("PATH", folder);
  const found = [findProgram("lake"), findProgram("sh")];
  vi.unstubAllEnvs();
  expect(found).toEqual([program, undefined]);
});
