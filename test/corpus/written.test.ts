import path from "node:path";
import { expect, test } from "vitest";
import { exportProject, prove } from "../../src/index.js";
import { CORPUS, indexOf, scratch } from "../support/cli.js";

const corpus = (name: string) => path.join(CORPUS, "corpus", name);
const options = { tactic: "decide", checker: "lake" } as const;

test.each(indexOf(corpus("public")))("decide judges $file", async ({ path: file, verdict, fails_at = "-" }) => {
  const report = await prove(file, { ...options, output: scratch(), precheck: verdict === "valid" });
  expect([report.verdict, report.failsAt ?? "-"], report.message).toEqual([
    verdict.replace(/^valid/, "proved"),
    fails_at,
  ]);
});

test("decide proves block_milp.default", async () => {
  const report = await prove(corpus("solver/block_milp.default.vipr.gz"), { ...options, output: scratch() });
  expect(report.verdict, report.message).toBe("proved");
});

test.each([
  ["flugpl.default", false],
  ["misc03.plain", true],
])("an smt export of %s warns of an hour's work: %s", async (name, warns) => {
  const { verdict, warnings } = await exportProject(corpus(`solver/${name}.vipr.gz`), { output: scratch() });
  expect(verdict).toBe("valid");
  expect(/over an hour.*--tactic kernel/.test(`${warnings}`)).toBe(warns);
});
