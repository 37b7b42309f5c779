/** Runs Lean text through the native Lean. Library modules are imported from lean/ and compiled once, in the cache. */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { importsOf } from "../../src/export/lean-source.js";
import { isLibraryModule, moduleFile } from "../../src/export/library.js";
import { schedulerOf } from "../../src/jobs/local.js";
import { runProcess } from "../../src/jobs/process.js";
import { builtLibrary } from "../../src/tools/lean/library.js";
import { messagesOf } from "../../src/tools/lean/messages.js";
import { nativeLean, type NativeLean } from "../../src/tools/lean/native.js";

/** The options of a strict project. Under them a warning, and so a `sorry`, is an error. */
export const STRICT = { autoImplicit: false, relaxedAutoImplicit: false, warningAsError: true };

export interface LeanOptions {
  /** Laid over `STRICT`. */
  options?: Record<string, string | number | boolean>;
  /** Laid over the environment of `lean`. */
  env?: Record<string, string | undefined>;
  /** Where the modules are written and Lean runs. The default is a temporary folder. */
  folder?: string;
}

/** A module's text less its header, to stand in one file with others. */
export const withoutHeader = (text: string) => text.replace(/^(module|(public |meta )*import .*)$/gm, "");

/** The header of a module that holds these texts: their imports of the library, as they wrote them. */
export function jointHeader(texts: readonly string[]) {
  const imports = texts.flatMap((text) => text.match(/^(public |meta )*import .*$/gm) ?? []);
  return ["module", ...new Set(imports.filter((line) => importsOf(line).every(isLibraryModule)))];
}

let found: Promise<NativeLean> | undefined;
export const testLean = () => (found ??= nativeLean());

/** Lean's JSON messages in the form that Lake prints. Other lines stay as they are. */
const asLakePrints = (stdout: string) =>
  stdout.replace(/^\{".*"severity".*\}$/gm, (line) => {
    const { severity, fileName, pos, data } = JSON.parse(line);
    return `${severity === "information" ? "info" : severity}: ${fileName}:${pos.line}:${pos.column}: ${data}`;
  });

/** GNU time, where it is installed, measures a process's peak memory. */
const TIME = "/usr/bin/time";
const hasTime = process.platform === "linux" && existsSync(TIME);

/**
 * Compiles modules that may import each other and the library, and gives the result of each by name. A module passes if
 * it has no error and no `sorry`. One whose import failed has not passed, and has no messages. Unlike a build, this
 * goes on after a false obligation, so that one run can hold many cases.
 */
export async function leanModules(modules: readonly { name: string; text: string }[], jobs = 1, how: LeanOptions = {}) {
  const native = await testLean();
  const imported = modules.flatMap(({ text }) => importsOf(text));
  const library = await builtLibrary(native, imported, { jobs });
  const folder = how.folder ?? mkdtempSync(path.join(os.tmpdir(), "vipr2lean-lean-"));
  const options = Object.entries({ ...STRICT, ...how.options }).map(([name, value]) => `-D${name}=${value}`);
  const env = { ...native.env, LEAN_PATH: [library, folder].join(path.delimiter), ...how.env };

  const run = schedulerOf(async ({ kind: file }, signal) => {
    const peak = path.join(folder, `${file}.peak`);
    const lean = [native.lean, file, "--json", "-o", file.replace(/lean$/, "olean"), ...options];
    const [program, ...args] = hasTime ? [TIME, "-qf%M", "-o", peak, ...lean] : lean;
    const { exitCode, stdout, stderr, seconds } = await runProcess(program, args, { cwd: folder, env, signal });
    const output = [asLakePrints(stdout), stderr].filter(Boolean).join("\n");
    const peakBytes = hasTime ? 1024 * Number(readFileSync(peak, "utf8")) : 0;
    return { status: exitCode === 0 ? "passed" : "undecided", output, seconds, peakBytes };
  });

  try {
    const names = modules.map(({ name }) => name);
    const work = modules.map(({ name, text }) => {
      mkdirSync(path.dirname(path.join(folder, moduleFile(name))), { recursive: true });
      writeFileSync(path.join(folder, moduleFile(name)), text);
      const needs = importsOf(text).filter((other) => names.includes(other));
      return { id: name, needs, seconds: 1, task: { kind: moduleFile(name) } };
    });
    const outcomes = await run(work, { jobs });
    const resultOf = (name: string) => {
      const { status, output = "", seconds = 0, peakBytes = 0 } = outcomes.get(name) ?? {};
      const messages = messagesOf(output);
      const passed = status === "passed" && !/declaration uses .sorry./.test(output);
      return { passed, output, messages, errors: messages.filter((m) => m.severity === "error"), seconds, peakBytes };
    };
    return Object.fromEntries(names.map((name) => [name, resultOf(name)]));
  } finally {
    if (!how.folder) rmSync(folder, { recursive: true, force: true });
  }
}

/** The same for one file. */
export const lean = async (text: string, how: LeanOptions = {}) =>
  (await leanModules([{ name: "Test", text }], 1, how)).Test;
