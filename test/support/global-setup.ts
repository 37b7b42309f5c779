/** Runs once before the tests: gets a Lean if there is none, and puts what `setup` installed on their PATH. */
import path from "node:path";
import { setup as vipr2leanSetup } from "../../src/commands/setup.js";
import { installedProgram } from "../../src/tools/cache.js";
import { findLake } from "../../src/tools/lean/native.js";

export async function setup() {
  if (!findLake()) {
    const report = await vipr2leanSetup({ onProgress: ({ notice, detail }) => notice && console.log(detail) });
    if (!findLake()) throw new Error(`the tests need a native Lean: ${report.warnings?.join(" ") ?? report.message}`);
  }
  // Some tests call `lake` and `scip` by name, as a user would. The workers inherit this.
  const folders = [findLake(), installedProgram("scip")].flatMap((program) => (program ? path.dirname(program) : []));
  process.env.PATH = [process.env.PATH, ...folders].join(path.delimiter);
}
