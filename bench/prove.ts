/** Proves each valid certificate of the corpus, or those named. `--all-rows` and `--decide` change how. */
import { measureProve, megabytes, warmCache } from "./prove-run.js";
import { corpusFile, table, validFiles } from "./support.js";

export async function run(args: string[]): Promise<void> {
  const names = args.filter((arg) => !arg.startsWith("--"));
  const tactic = args.includes("--decide") ? "decide" : "kernel";
  await warmCache(tactic);
  const line = table(
    "certificate",
    "rows",
    "multipliers",
    "check s",
    "export s",
    "Lean s",
    "problem",
    "blocks",
    "rest",
    "total s",
    "peak MB",
  );
  for (const { name, path } of names.length > 0 ? names.map(corpusFile) : validFiles()) {
    const { rows, multipliers, seconds, moduleSeconds, peakBytes } = await measureProve(path, {
      tactic,
      allRows: args.includes("--all-rows"),
    });
    const times = [seconds.check, seconds.export, seconds.lean, ...Object.values(moduleSeconds), seconds.wall];
    line(name, rows, multipliers, ...times.map((time) => time.toFixed(1)), megabytes(peakBytes));
  }
}
