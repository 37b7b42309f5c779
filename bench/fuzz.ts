/** Fuzzes the reader and the native check. The arguments are the minutes to run, 1 by default, and a seed. */
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { packagePath } from "../src/support/paths.js";
import { modelText, validModels } from "../test/support/generator.js";
import { examine, mangled } from "../test/support/mangle.js";
import { table } from "./support.js";

export async function run([minutes = "1", seed = "1"]: string[]): Promise<void> {
  const cases = readdirSync(packagePath("test/cases"))
    .filter((name) => name.endsWith(".vipr"))
    .map((name) => readFileSync(packagePath("test/cases", name), "latin1"));
  const generated = fc.sample(validModels, { seed: Number(seed), numRuns: 50 }).map(modelText);
  const counts = { valid: 0, invalid: 0, malformed: 0 };
  const property = fc.asyncProperty(mangled([...cases, ...generated]), async (input) => {
    counts[await examine(input)]++;
  });
  await fc.assert(property, { seed: Number(seed), numRuns: 1e9, interruptAfterTimeLimit: 60_000 * Number(minutes) });
  table("minutes", "seed", ...Object.keys(counts))(minutes, seed, ...Object.values(counts));
}
