/** Every case, from its certificate to Lean's verdict under the real Lake. */
import { expect, test } from "vitest";
import { prove } from "../../src/index.js";
import { CASES, scratch } from "../support/cli.js";

const checker = "lake";

test.each(CASES.filter(({ verdict }) => verdict === "valid"))("proves $file", async ({ path: file }) => {
  expect(await prove(file, { output: scratch(), checker })).toMatchObject({
    verdict: "proved",
    checker,
    warnings: expect.not.arrayContaining([expect.stringContaining("another claim")]),
  });
});

test.each(CASES.filter(({ verdict }) => verdict === "invalid"))(
  "has Lean refuse $file",
  async ({ path: file, fails_at }) => {
    const report = await prove(file, { output: scratch(), checker, precheck: false });
    expect(report).toMatchObject({ verdict: "invalid", failsAt: fails_at });
    // A weak row that cannot be completed gives Lean nothing to judge.
    expect(report.checker).toBe(file.endsWith("weak_no_bound.vipr") ? undefined : checker);
  },
);
