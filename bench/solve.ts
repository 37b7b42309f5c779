/**
 * From a model to `proved`, with the built-in solver beside exact SCIP.
 *
 *   npm run bench -- solve [--limit SECONDS] [--solver builtin|scip] [MODEL…]
 */
import { readdirSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { execa } from "execa";
import { CORPUS, geometricMean, inScratch, MAIN, table } from "./support.js";

interface Timing {
  /** Absent unless the verdict was the one wanted. */
  readonly seconds?: number;
  readonly message: string;
}

const models = (): { name: string; file: string }[] =>
  ["examples", "corpus/miplib"].flatMap((folder) =>
    readdirSync(path.join(CORPUS, folder))
      .filter((file) => /\.(lp|mps\.gz)$/.test(file))
      .map((file) => ({ name: file.split(".")[0], file: path.join(CORPUS, folder, file) })),
  );

const timed = (command: "solve" | "prove", file: string, solver: string, limit: string): Promise<Timing> =>
  inScratch(async (folder) => {
    const output = path.join(folder, command === "solve" ? "model.vipr" : "project");
    const flags = ["--solver", solver, "--timeout", limit, "--json", "-o", output];
    const { stdout, exitCode, durationMs } = await execa(process.execPath, [MAIN, command, file, ...flags], {
      reject: false,
    });
    const { message = "" } = (stdout ? JSON.parse(stdout) : {}) as { message?: string };
    return { seconds: exitCode === 0 ? durationMs / 1000 : undefined, message };
  });

export async function run(args: string[]): Promise<void> {
  const options = { limit: { type: "string", default: "120" }, solver: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const solvers = values.solver ? [values.solver] : ["builtin", "scip"];
  const all = models();
  const unknown = positionals.find((name) => !all.some((model) => model.name === name));
  if (unknown) throw new Error(`${CORPUS} has no model called ${unknown}`);
  const chosen = all.filter(({ name }) => positionals.length === 0 || positionals.includes(name));

  // The first proof builds the Lean library, which is no part of what is measured.
  await timed("prove", all.find(({ name }) => name === "waerden_2_3")!.file, "builtin", "3600");
  const line = table("model", ...solvers.flatMap((solver) => [`${solver}: rows`, "solve, s", "to proved, s"]));
  const totals = solvers.map(() => new Map<string, number>());
  for (const { name, file } of chosen) {
    const cells: string[] = [];
    for (const [i, solver] of solvers.entries()) {
      const solved = await timed("solve", file, solver, values.limit);
      const proved = solved.seconds === undefined ? undefined : await timed("prove", file, solver, values.limit);
      if (proved?.seconds !== undefined) totals[i].set(name, proved.seconds);
      const rows = solved.seconds === undefined ? undefined : /derived rows: (\d+)/.exec(solved.message)?.[1];
      cells.push(rows ?? "-", solved.seconds?.toFixed(1) ?? "-", proved?.seconds?.toFixed(1) ?? "-");
    }
    line(name, ...cells);
  }
  console.log(`\nA dash: not done within ${values.limit} s. \`solve\` is a run of its own; \`prove\` solves again.`);
  solvers.forEach((solver, i) => {
    const rest = chosen.filter(({ name }) => !totals[i].has(name)).map(({ name }) => name);
    console.log(
      `${solver} proved ${totals[i].size} of ${chosen.length}${rest.length > 0 ? `, not ${rest.join(", ")}` : ""}.`,
    );
  });
  const ratios = [...totals[0]].flatMap(([name, seconds]) =>
    totals[1]?.has(name) ? [seconds / totals[1].get(name)!] : [],
  );
  if (ratios.length > 0) {
    console.log(`builtin / scip, to proved, geometric mean of ${ratios.length}: ${geometricMean(ratios).toFixed(2)}`);
  }
}
