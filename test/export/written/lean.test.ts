import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Certificate } from "../../../src/certificate/types.js";
import type { Project } from "../../../src/export/types.js";
import { prove } from "../../../src/index.js";
import { saysFalse } from "../../../src/tools/lean/messages.js";
import { casePath, CASES, scratch } from "../../support/cli.js";
import { modelText, mutants } from "../../support/generator.js";
import { SHAPES } from "../../support/large.js";
import { lean, leanModules } from "../../support/lean.js";
import { readText } from "../../support/read.js";
import { caseText, projectOf, shaped } from "./support.js";

/** The modules of an export as one, less the root, and then the last theorem's proof. One module is quicker to run. */
function asOneFile({ modules }: Project) {
  const term = modules.at(-1)!.text.match(/Proof\.certificate\.claim_of_φ .* K/)![0];
  const bodies = modules.slice(0, -1).map(({ text }) => text.replace(/^import .*\n/gm, ""));
  return `import Vipr.Theory\n${bodies.join("")}
    theorem Cert.last : claim.Holds Rat problem := ${term.replace(/K$/, "Rat")}\n`;
}

/** `proved`, or where the first error is: what its obligation stands for, if Lean found that false. */
async function judge(certificate: Certificate, edit = (text: string) => text) {
  const project = projectOf(certificate);
  const text = edit(asOneFile(project));
  const { passed, errors, output } = await lean(text);
  if (passed) return "proved";
  if (!errors[0] || !saysFalse(errors[0])) return output;
  const above = text.split("\n").slice(0, errors[0].line).join("\n");
  const theorem = [...above.matchAll(/^theorem (\S+) /gm)].at(-1)![1];
  return project.modules.flatMap(({ obligations }) => obligations).find((one) => one.theorem === theorem)?.failsAt;
}

const cases = CASES.filter(({ verdict, file }) => verdict !== "malformed" && file !== "weak_no_bound.vipr");
const readCase = (file: string, strict = false) => readText(caseText(file.replace(".vipr", "")), { strict });

describe("Lean alone", () => {
  test.each(cases)("judges $file", async ({ file, verdict, fails_at }) => {
    expect(await judge(await readCase(file))).toBe(verdict === "valid" ? "proved" : fails_at);
  });

  test.each([
    ["maximum", "proved"],
    ["row_after_proof", "RTP"],
    ["sol_cutoff_integral", "cut"],
  ])("judges %s in strict mode", async (name, expected) => {
    expect(await judge(await readCase(name, true))).toBe(expected);
  });

  test("refuses a row that cites one that does not exist", async () => {
    expect(await judge(await readText(caseText("absurd_equality").replace("0 1 1 -1", "0 1 99 -1")))).toBe("no");
  });

  test("agrees with check on certificates that were changed at one place", async () => {
    const small = mutants.filter(({ model }) => modelText(model).length < 1_200);
    const verdicts = new Set<boolean>();
    for (const { model } of fc.sample(small, { seed: 7, numRuns: 14 })) {
      const certificate = await readText(modelText(model)).catch(() => undefined);
      if (!certificate) continue;
      const expected = projectOf(certificate).suspect?.failsAt ?? "proved";
      expect(await judge(certificate), modelText(model)).toBe(expected);
      verdicts.add(expected === "proved");
    }
    expect(verdicts.size).toBe(2);
  });

  test("proves a row that spans several theorems, and refuses it once it is false", async () => {
    const certificate = await shaped("multipliers", 90);
    expect(projectOf(certificate).modules[1].obligations.filter(({ rows }) => rows).length).toBeGreaterThan(1);
    expect(await judge(certificate)).toBe("proved");
    const loosened = [...SHAPES.multipliers(90)].join("").replace("all L 0", "all L 99");
    expect(await judge(await readText(loosened))).toBe("end");
  });
});

describe("the kernel refuses an export in which one changes", () => {
  test.each([
    ["a number of the problem", "split_integer", ".le, 2/3⟩", ".le, 3/2⟩"],
    ["a multiplier", "split_integer", "⟨2, -1⟩", "⟨2, -2⟩"],
    ["an assumption set", "split_integer", "⟨2, -1⟩],\n    [2]", "⟨2, -1⟩],\n    []"],
    ["the integer variables", "split_integer", "integers := [0]", "integers := []"],
    ["the problem's rows", "split_integer", "List.flatten [rows0]", "List.flatten []"],
    ["the claim", "maximum", "(some (2)) (some (2))", "(some (1)) (some (1))"],
    ["a comparison to another true one", "split_integer", "(0 : Int) < 4", "(0 : Int) < 5"],
  ])("%s", async (_, name, from, to) => {
    const certificate = await readCase(name);
    expect(asOneFile(projectOf(certificate))).toContain(from);
    expect(await judge(certificate, (text) => text.replace(from, to))).toContain("(kernel)");
  });
});

test("the last theorem rests on each written-out theorem", async () => {
  const text = asOneFile(projectOf(await readCase("maximum")));
  const names = [...text.matchAll(/^theorem (\w+) :\n/gm)].map((match) => match[1]);
  const assumed = text.replace(/^theorem (\w+) :\n(.*?) :=\n.*?\n\n/gms, "axiom $1 :\n$2\n\n");
  const { output } = await lean(`${assumed}#print axioms Cert.last`);
  expect(names).toEqual(["sol", "sol0", "der0", "rtp"]);
  for (const name of names) expect(output).toMatch(new RegExp(`Proof\\.${name}[,\\]]`));
});

test("blocks far into a certificate are joined within Lean's default limits", async () => {
  const { passed, output } = await lean(`import Vipr.Theory
open Vipr.Theory Formula
example (c : Certificate) (a : (block c.φDER 900000 900040).Holds) (b : (block c.φDER 900040 900070).Holds)
    (d : (block c.φDER 900070 900090).Holds) : (block c.φDER 900000 900090).Holds := a.append (b.append d)`);
  expect(passed, output).toBe(true);
});

test("an export of many modules builds", async () => {
  const project = projectOf(await shaped("chain", 760), { name: "My.Bound" });
  const results = await leanModules(project.modules);
  expect(Object.keys(results)).toContain("My.Bound.Der1");
  expect(Object.values(results).filter(({ passed }) => !passed)).toEqual([]);
});

test.each([
  ["sol_cutoff_integral", { verdict: "proved" }],
  ["split_gap", { verdict: "invalid", failsAt: "no" }],
])("prove --tactic decide judges %s", async (name, expected) => {
  const options = { output: scratch(), tactic: "decide", checker: "embedded", precheck: false } as const;
  expect(await prove(casePath(name), options)).toMatchObject(expected);
});
