import fc from "fast-check";
import { expect, test } from "vitest";
import { assemble, certificateOf } from "../../src/certificate/store/packed.js";
import { trim } from "../../src/certificate/rewrite/trim.js";
import { provingRow } from "../../src/check/goal.js";
import { firstFault } from "../../src/check/validity.js";
import { claimIsTrue, modelText, mutants, strictModels, validModels } from "../support/generator.js";
import { readText } from "../support/read.js";

test("every generated certificate is accepted, trimmed or not, and brute force agrees with its claim", async () => {
  const reasons = new Set<string>();
  const property = fc.asyncProperty(validModels, async (model) => {
    const certificate = await readText(modelText(model));
    expect(firstFault(certificate)).toBeUndefined();
    expect(claimIsTrue(model)).toBe(true);
    const trimmed = certificateOf(trim(certificate.packed, provingRow(certificate)));
    expect(firstFault(trimmed)).toBeUndefined();
    if (provingRow(certificate) !== undefined && trimmed.size > model.rows.length + 1) {
      expect(provingRow(trimmed)).toBe(trimmed.size - 1);
    }
    for (const { kind } of model.derived) reasons.add(kind);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect([...reasons].sort()).toEqual(["asm", "lin", "lin weak { 0 }", "rnd", "sol", "uns"]);
});

test("a certificate that keeps to the paper is accepted in strict mode", async () => {
  const property = fc.asyncProperty(strictModels, async (model) => {
    expect(firstFault(await readText(modelText(model), { strict: true }))).toBeUndefined();
  });
  await fc.assert(property, { seed: 2, numRuns: 100 });
});

test("no certificate that is changed at one place and still accepted has a false claim", async () => {
  const seen = { accepted: 0, refused: 0 };
  const property = fc.asyncProperty(mutants, async ({ model }) => {
    const certificate = await readText(modelText(model));
    const fault = firstFault(certificate);
    seen[fault ? "refused" : "accepted"]++;
    if (!fault) expect(claimIsTrue(model)).toBe(true);
    // A copy is a certificate that the reader did not make, with every number in lowest terms.
    expect(firstFault(assemble(certificate))?.failsAt).toBe(fault?.failsAt);
  });
  await fc.assert(property, { seed: 3, numRuns: 600 });
  expect(seen.accepted).toBeGreaterThan(100);
  expect(seen.refused).toBeGreaterThan(200);
});
