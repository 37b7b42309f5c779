import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { exportProject, type ExportOptions } from "../../src/commands/export.js";
import { casePath, scratch } from "./cli.js";

/** Exports a case into a folder that is removed when the test ends. */
export async function exported(name: string, options: ExportOptions = {}) {
  const output = options.output ?? scratch();
  expect(await exportProject(casePath(name), { tactic: "kernel", ...options, output })).toMatchObject({
    verdict: "valid",
  });
  return output;
}

/** Changes a file of an export, and fails if there was nothing to change. */
export function edit(folder: string, file: string, from: string | RegExp, to: string) {
  const text = readFileSync(path.join(folder, file), "utf8");
  expect(text).toMatch(from);
  writeFileSync(path.join(folder, file), text.replace(from, to));
}
