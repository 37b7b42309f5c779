/** How far a Lake build has come, from the lines that Lake prints: the rows that are checked, and the time left. */
import { statSync } from "node:fs";
import path from "node:path";
import { moduleFile } from "../../export/library.js";
import type { Control } from "../../support/control.js";
import type { Plan } from "./checker.js";
import type { Source } from "./sources.js";
import { OLEANS } from "./store.js";

const BUILT = /^\S+ \[\d+\/\d+\] Built (\S+)/gm;
const TICK_MS = 1_000;
/** Until this share of the work is done, the pace so far says too little. */
const TELLING_SHARE = 0.05;

export const builtModules = (output: string): string[] => Array.from(output.matchAll(BUILT), (match) => match[1]);

const sumOf = (sources: Iterable<Source>, size: (source: Source) => number | undefined): number =>
  [...sources].reduce((sum, source) => sum + (size(source) ?? 0), 0);

/** Lake is silent about a module that is up to date, so this guesses from the times of its files. */
function seemsBuilt(directory: string, { name, file }: Source): boolean {
  const trace = path.join(directory, ".lake", "build", OLEANS, moduleFile(name).replace(/lean$/, "trace"));
  const [built, written] = [trace, file].map((place) => statSync(place, { throwIfNoEntry: false })?.mtimeMs ?? NaN);
  return built >= written;
}

function inWords(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5_400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3_600).toFixed(1)} h`;
}

/** Runs a build, whose lines go to `watch`, and reports its progress at each module and each second. */
export async function followBuild<T>(
  { directory, sources }: Pick<Plan, "directory" | "sources">,
  { onProgress }: Control,
  build: (watch?: (line: string) => void) => Promise<T>,
): Promise<T> {
  if (!onProgress) return build();
  const pending = new Map<string, Source>();
  for (const source of sources) {
    const isStale = !seemsBuilt(directory, source) || source.imports.some((name) => pending.has(name));
    if (isStale) pending.set(source.name, source);
  }
  const start = Date.now();
  const work = sumOf(pending.values(), ({ seconds }) => seconds);
  const rows = sumOf(sources, (source) => source.rows);
  let end: number | undefined;

  const report = (): void => {
    const checked = rows - sumOf(pending.values(), (source) => source.rows);
    const parts = [
      rows > 0 && `${checked.toLocaleString("en")} of ${rows.toLocaleString("en")} rows`,
      end && end > Date.now() && `about ${inWords((end - Date.now()) / 1000)} left`,
    ];
    const detail = parts.filter(Boolean).join(", ") || undefined;
    onProgress({ phase: "checking", done: sources.length - pending.size, total: sources.length, detail });
  };
  const watch = (line: string): void => {
    if (!builtModules(line).some((name) => pending.delete(name))) return;
    const share = 1 - sumOf(pending.values(), ({ seconds }) => seconds) / work;
    if (share >= TELLING_SHARE) end = start + (Date.now() - start) / share;
    report();
  };

  report();
  const timer = setInterval(report, TICK_MS);
  return build(watch).finally(() => clearInterval(timer));
}
