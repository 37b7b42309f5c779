/** Runs Lean text through the embedded Lean. Library modules are imported from lean/ and compiled once, in the cache. */
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { isLibraryModule, moduleFile } from "../../src/export/library.js";
import { openCache } from "../../src/tools/embedded/cache.js";
import { pendingJobs, tasksOf } from "../../src/tools/embedded/jobs.js";
import { execute } from "../../src/tools/execute.js";
import { messagesOf } from "../../src/tools/lean/messages.js";
import { readSources } from "../../src/tools/lean/sources.js";
import { schedulerOf } from "../../src/jobs/local.js";
import { packagePath } from "../../src/support/paths.js";

/** Unlike a build, this goes on after a false obligation, so that one run can hold many cases. */
const runAll = schedulerOf(async (task, signal) => {
  const outcome = await execute(task, signal);
  return outcome.status === "refused" ? { ...outcome, status: "undecided" } : outcome;
});

/**
 * Compiles modules that may import each other and the library, and gives the result of each by name. A module passes if
 * it has no error and no `sorry`. One whose import failed has not passed, and has no messages.
 */
export async function leanModules(modules: readonly { name: string; text: string }[], jobs = 1) {
  const folder = mkdtempSync(path.join(os.tmpdir(), "vipr2lean-lean-"));
  try {
    for (const { name, text } of modules) {
      mkdirSync(path.dirname(path.join(folder, moduleFile(name))), { recursive: true });
      writeFileSync(path.join(folder, moduleFile(name)), text);
    }
    const names = modules.map(({ name }) => name);
    const sources = readSources(names, (name) => {
      const file = path.join(isLibraryModule(name) ? packagePath("lean") : folder, moduleFile(name));
      return existsSync(file) ? { file } : undefined;
    });
    const outcomes = await runAll(pendingJobs(sources, tasksOf(sources, await openCache(), folder)), { jobs });
    for (const [name, { status, output }] of outcomes) {
      if (isLibraryModule(name) && status !== "passed") throw new Error(`the library does not build:\n${output}`);
    }
    const resultOf = (name: string) => {
      const { status, output = "", seconds = 0, peakBytes = 0 } = outcomes.get(name) ?? {};
      const messages = messagesOf(output);
      const passed = status === "passed" && !/declaration uses .sorry./.test(output);
      return { passed, output, messages, errors: messages.filter((m) => m.severity === "error"), seconds, peakBytes };
    };
    return Object.fromEntries(names.map((name) => [name, resultOf(name)]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The same for one file. */
export const lean = async (text: string) => (await leanModules([{ name: "Test", text }])).Test;
