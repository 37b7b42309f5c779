/** From modules on disk to the jobs that compile them with the embedded Lean. */
import path from "node:path";
import { isLibraryModule } from "../../export/library.js";
import { sha256 } from "../../support/file-set/record.js";
import type { Job } from "../../jobs/job.js";
import type { Source } from "../lean/sources.js";
import type { Cache } from "./cache.js";
import type { EmbeddedTask } from "./compile.js";
import type { Olean } from "./olean.js";
import { readSealed } from "./sealed.js";

/** The task of each module. The library's compiled modules go in the cache, for all projects; the others in `folder`. */
export function tasksOf(sources: readonly Source[], cache: Cache, folder: string): Map<string, EmbeddedTask> {
  const tasks = new Map<string, EmbeddedTask>();
  for (const { name, file, hash, imports } of sources) {
    const direct = imports.flatMap((other) => tasks.get(other) ?? []);
    const key = sha256(JSON.stringify([cache.secret, name, hash, direct.map(({ olean }) => olean.key)]));
    const olean: Olean = {
      module: name,
      path: isLibraryModule(name)
        ? path.join(cache.library, `${name}.${key.slice(0, 16)}.olean`)
        : path.join(folder, `${name}.olean`),
      key,
    };
    const all = new Set(direct.flatMap((task) => [...task.imports, task.olean]));
    tasks.set(name, {
      kind: "embedded",
      runtime: cache.runtime,
      source: file,
      sourceHash: hash,
      olean,
      imports: [...all],
    });
  }
  return tasks;
}

/** Jobs for the modules that are not compiled yet. */
export function pendingJobs(sources: readonly Source[], tasks: ReadonlyMap<string, EmbeddedTask>): Job[] {
  const pending = new Set([...tasks].filter(([, task]) => !readSealed(task.olean)).map(([name]) => name));
  return sources
    .filter(({ name }) => pending.has(name))
    .map(({ name, seconds }) => {
      const task = tasks.get(name)!;
      // A module that is there may import one that is not, so direct imports would not do.
      return { id: name, needs: task.imports.map(({ module }) => module).filter((m) => pending.has(m)), seconds, task };
    });
}
