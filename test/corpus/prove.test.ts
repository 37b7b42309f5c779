import path from "node:path";
import { expect, test } from "vitest";
import { prove } from "../../src/index.js";
import { CORPUS, indexOf, scratch } from "../support/cli.js";
import { testLean } from "../support/lean.js";

/** `npm run bench -- prove` proves the rest. */
const SOLVER_FILES = ["block_milp.default", "egout.default", "p0033.default", "finnis.plain", "flugpl.default"];

const SOLVED = indexOf(path.join(CORPUS, "corpus/solver"));

/** Read from the files' RTP lines. The other valid ones claim infeasibility. */
const RANGES: Record<string, string> = {
  "cg.vipr": "the minimum is 1",
  "ip.vipr": "every feasible point has an objective of at least 1",
};

const onNativeLean = (file: string, precheck = true) => prove(file, { output: scratch(), checker: "lake", precheck });

test.each(indexOf(path.join(CORPUS, "corpus/public")))("the kernel judges $file", async (entry) => {
  const { file, verdict, fails_at } = entry;
  const report = await onNativeLean(entry.path, verdict === "valid");
  const checked = { checker: "lake", lean: (await testLean()).version };
  const expected = {
    valid: { ...checked, verdict: "proved", claim: RANGES[file] ?? "the problem is infeasible" },
    invalid: { ...checked, verdict, failsAt: fails_at },
  };
  expect(report, report.message).toMatchObject(expected[verdict] ?? { verdict });
});

test.each(SOLVER_FILES)("the kernel proves %s", async (name) => {
  const { path: file, claim } = SOLVED.find(({ file }) => file === `${name}.vipr.gz`)!;
  const [kind, lower, upper] = claim.split(" ");
  expect([kind, lower]).toEqual(["range", upper]);
  const report = await onNativeLean(file);
  expect(report, report.message).toMatchObject({
    verdict: "proved",
    lean: (await testLean()).version,
    claim: expect.stringMatching(new RegExp(`^the minimum is ${lower}($|,)`)),
  });
});
