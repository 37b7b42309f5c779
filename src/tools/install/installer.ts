/** What every download has in common: it is announced first, it shows progress, and a failure quotes its program. */
import { runProcess, type ProcessOptions } from "../../jobs/process.js";
import type { Control } from "../../support/control.js";
import { undecided } from "../../support/report.js";
import { printable } from "../../support/text.js";

/** Says what will be downloaded, before it is. */
export const announce = ({ onProgress }: Control, detail: string): void =>
  onProgress?.({ phase: "downloading", done: 0, total: 0, detail, notice: true });

const TICK_MS = 1_000;
const MOST_LINES = 8;

/** Gives what the program printed on stdout. `what` completes "could not …". Throws `Stop` unless it succeeds. */
export async function runInstaller(
  what: string,
  [program, ...args]: readonly string[],
  { signal, onProgress }: Control,
  options: Pick<ProcessOptions, "cwd" | "env"> = {},
): Promise<string> {
  const start = Date.now();
  let last = "";
  const onLine = (line: string): void => void (last = line.trim() || last);
  const report = (): void =>
    onProgress?.({
      phase: `seconds to ${what}:`,
      done: Math.round((Date.now() - start) / 1000),
      total: 0,
      detail: last,
    });
  const timer = setInterval(report, TICK_MS);
  const ended = await runProcess(program, args, { ...options, signal, onLine, onErrorLine: onLine }).finally(() =>
    clearInterval(timer),
  );
  if (ended.exitCode === 0) return ended.stdout;
  const said = (ended.stderr.trim() || ended.stdout.trim()).split(/[\r\n]+/).slice(-MOST_LINES);
  throw undecided([`could not ${what}: ${printable(program)} ${ended.how}`, ...said].join("\n").trim());
}
