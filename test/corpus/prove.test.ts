import path from "node:path";
import { expect, test } from "vitest";
import { prove } from "../../src/index.js";
import { CORPUS, indexOf, scratch } from "../support/cli.js";

/** `npm run bench -- corpus` proves the rest. */
const SOLVER_FILES = [
  "block_milp.default",
  "egout.default",
  "p0033.default",
  "finnis.plain",
  "flugpl.default",
  "lseu.default",
];

const SOLVED = indexOf(path.join(CORPUS, "corpus/solver"));

test.each(indexOf(path.join(CORPUS, "corpus/public")))(
  "the kernel judges $file",
  async ({ path: file, verdict, fails_at }) => {
    const report = await prove(file, { output: scratch(), precheck: verdict === "valid" });
    expect(report.verdict, report.message).toBe(verdict === "valid" ? "proved" : verdict);
    expect(report.failsAt ?? "-").toBe(fails_at);
  },
);

test.each(SOLVER_FILES)("the kernel proves %s", async (name) => {
  const report = await prove(path.join(CORPUS, "corpus/solver", `${name}.vipr.gz`), {
    output: scratch(),
  });
  expect(report.verdict, report.message).toBe("proved");
  const [kind, lower, upper] = SOLVED.find(({ file }) => file === `${name}.vipr.gz`)!.claim.split(" ");
  expect([kind, lower]).toEqual(["range", upper]);
  expect(report.claim).toMatch(new RegExp(`^the minimum is ${lower}($|,)`));
});
