/** The test that `smt` gives what a folder's INDEX.tsv says, with the solver alone judging. */
import { describe, expect, test } from "vitest";
import { smt } from "../../src/commands/smt.js";
import { lacks } from "./tools.js";

export function testVerdicts(index: Record<string, string>[]) {
  for (const solver of ["cvc5", "z3"]) {
    describe.skipIf(lacks(solver))(`${solver}, with no precheck`, () => {
      test.for(index)("$file is $verdict, and $strict with --strict", async ({ path, verdict, fails_at, strict }) => {
        const { message, warnings, ...report } = await smt(path, { solver, precheck: false, jobs: 2 });
        expect([report.verdict, report.failsAt ?? "-", warnings], message).toEqual([verdict, fails_at, undefined]);
        expect((await smt(path, { solver, precheck: false, strict: true, jobs: 1 })).verdict).toBe(strict);
      });
    });
  }
}
