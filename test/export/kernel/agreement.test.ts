import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Certificate } from "../../../src/certificate/types.js";
import { firstFault } from "../../../src/check/validity.js";
import { packagePath } from "../../../src/support/paths.js";
import { modelText, mutants, validModels } from "../../support/generator.js";
import { kernelJudges } from "../../support/kernel.js";
import { readText } from "../../support/read.js";

/** The kernel passes exactly what `check` does, and refuses the part that `check` names. */
async function expectAgreement(certificate: Certificate, label: string) {
  const fault = firstFault(certificate);
  const { passed, refused } = await kernelJudges(certificate);
  expect(passed, label).toBe(!fault);
  if (!fault) return;
  const { row = -1, failsAt } = fault;
  const named = refused.some((part) =>
    part.rows ? part.rows[0] <= row && row <= part.rows[1] : part.failsAt === failsAt,
  );
  expect(named, `${label}: ${fault.message}`).toBe(true);
}

describe("the kernel and the native check agree", () => {
  test("on random certificates changed at one place", async () => {
    const verdicts = new Set<boolean>();
    // A weak row that cannot be completed never reaches Lean.
    const sample = fc
      .sample(mutants, { seed: 2, numRuns: 70 })
      .filter(({ model }) => !modelText(model).includes("weak"));
    for (const { model, change } of sample) {
      const certificate = await readText(modelText(model));
      verdicts.add(!firstFault(certificate));
      await expectAgreement(certificate, `${change}\n${modelText(model)}`);
    }
    expect(verdicts.size).toBe(2);
  });

  test("on a solver's certificate with one number changed", async () => {
    const text = readFileSync(packagePath("examples/waerden_2_3.vipr"), "utf8");
    const numbers = [...text.matchAll(/(?<= [GL] )-?\d+(?= )|(?<=(?:lin|rnd) [1-9]\d* \d+ )-?\d+(?= )/g)];
    for (const [{ 0: number, index }, change] of fc.sample(
      fc.tuple(fc.noBias(fc.constantFrom(...numbers)), fc.constantFrom(1, -1)),
      { seed: 3, numRuns: 8 },
    )) {
      const changed = `${text.slice(0, index)}${Number(number) + change}${text.slice(index + number.length)}`;
      await expectAgreement(await readText(changed), `offset ${index}`);
    }
  });
});

test("valid certificates stay provable when rows are shared, merged and cut into small blocks", async () => {
  for (const [k, model] of fc.sample(validModels, { seed: 4, numRuns: 16 }).entries()) {
    const options = { prechecked: true, everyRow: k % 2 === 0, blockSize: 3 + k };
    expect((await kernelJudges(await readText(modelText(model)), options)).passed, modelText(model)).toBe(true);
  }
});
