/** Small made-up exports, for tests of what happens on the disk. Their modules are never built. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import type { Project } from "../../src/export/types.js";

/** Each module's text ends in `version`, so that a mixture shows. */
export function madeUp(version: string, { name = "Cert", parts = ["Problem", "Der0"], tactic = "kernel" } = {}) {
  const names = parts.map((part) => `${name}.${part}`);
  const module = (name: string, imports: string[]) => ({
    name,
    text: `${imports.map((other) => `import ${other}\n`).join("")}-- ${version}`,
    obligations: [],
    seconds: 1,
  });
  return {
    name,
    tactic,
    modules: [...names.map((part) => module(part, ["Vipr.Problem"])), module(name, names)],
    statementModules: [names[0], name],
    theorems: [`${name}.claim_holds`],
    claim: "the problem is infeasible",
    warnings: [],
    certificateHash: "c0ffee",
  } as Project;
}

/** The text of every file under a folder, by its path from there. */
export const contents = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((file) => statSync(path.join(folder, file)).isFile())
      .map((file) => [file, readFileSync(path.join(folder, file), "utf8")]),
  );

/** Matches the `Stop` of a step that ends with this verdict. */
export const stop = (verdict: string, message: RegExp | string) => ({
  report: { verdict, message: expect.stringMatching(message) },
});
