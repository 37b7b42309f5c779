import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { execa, type Options } from "execa";
import { onTestFinished } from "vitest";
import { packagePath } from "../../src/support/paths.js";

export const MAIN = packagePath("dist/cli/main.js");

/** Runs the built command line. */
export const cli = (args: string[], options: Options = {}) =>
  execa(process.execPath, [MAIN, ...args], { reject: false, ...options });

/** The same with `--json`: the report, with the exit code added. */
export async function cliJson(args: string[], options: Options = {}) {
  const { stdout, exitCode } = await cli([...args, "--json"], options);
  return { ...JSON.parse(String(stdout)), exitCode };
}

/** A folder that is removed when the running test ends. */
export function scratch() {
  const folder = mkdtempSync(path.join(os.tmpdir(), "vipr2lean-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The lines of a folder's INDEX.tsv, by column name, each with the file's `path`. */
export function indexOf(folder: string): Record<string, string>[] {
  const [head, ...lines] = readFileSync(path.join(folder, "INDEX.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return lines.map((line) => ({
    ...Object.fromEntries(head.map((key, i) => [key, line[i]])),
    path: path.join(folder, line[0]),
  }));
}

export const casePath = (name: string) => packagePath("test/cases", `${name}.vipr`);
export const CASES = indexOf(packagePath("test/cases"));

/** Real certificates, which lie outside the repository. */
export const CORPUS = process.env.VIPR_CORPUS ?? packagePath("../shared");
