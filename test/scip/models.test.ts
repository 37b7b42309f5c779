/** A real SCIP, from a model to a theorem. These fail where there is none. */
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { execa } from "execa";
import { expect, test } from "vitest";
import { cliJson, scratch } from "../support/cli.js";

const lp = (objective: string, rows: string, rest = "") => `${objective}\nSubject To\n ${rows}\n${rest}\nEnd\n`;

/** The optimum is at x = 3, y = 2, z = 1/2. */
const MIXED = lp(
  "Maximize\n obj: 3 x + 2.5 y + 0.1 z",
  "cap: 2 x + 3 y + z <= 12.5\n lim: x - y <= 1.5",
  "Bounds\n z <= 1.3\n x <= 7\n y free\nGeneral\n x y",
);

/** A ranged row, and a constant of 10, which MPS writes negated. The optimum is at x = 3, z = 1. */
const RANGED = `NAME ranged
OBJSENSE
    MAX
ROWS
 N obj
 L r
COLUMNS
    z obj 0.5 r 1
    MARKER 'MARKER' 'INTORG'
    x obj 3 r 2
    MARKER 'MARKER' 'INTEND'
RHS
    rhs obj -10 r 7.5
RANGES
    rng r 3
BOUNDS
 UP bnd x 9
 UP bnd z 1
ENDATA
`;

async function run(command: string, model: string | Buffer, name = "m.lp") {
  const cwd = scratch();
  writeFileSync(path.join(cwd, name), model);
  const report = await cliJson([command, name, "-o", "out", "--tactic", "kernel", "--timeout", "240"], { cwd });
  return { ...report, root: () => readFileSync(path.join(cwd, "out/Cert.lean"), "utf8") };
}

test("a model that maximises is proved as a maximum, whatever its file is called", async () => {
  const report = await run("prove", gzipSync(`\uFEFF${MIXED}`), `it's a "modèle".lp.gz`);
  expect(report).toMatchObject({ verdict: "proved", claim: "the maximum is 281/20", warnings: [] });
  expect(report.root()).toMatch(/theorem upper_bound[^]*≤ 281 ?\/ ?20/);
});

test("the constant of an objective is reported, with the model's own optimum", async () => {
  const report = await run("prove", RANGED, "m.mps");
  expect(report).toMatchObject({ verdict: "proved", claim: expect.stringContaining("the maximum is 19/2") });
  expect(report.warnings).toEqual([expect.stringMatching(/constant 10,.* is 39\/2/)]);
  expect(report.root()).toContain("39/2");
});

test.each([
  [
    "has no integer point",
    lp("Minimize\n obj: x", "a: 2 x + 2 y = 1", "Bounds\n x <= 4\n -3 <= y <= 4\nGeneral\n x y"),
    "the problem is infeasible",
  ],
  ["has no point", lp("Maximize\n obj: x", "a: x + y >= 3\n b: x + y <= 2"), "the problem is infeasible"],
  ["has no row", lp("Maximize\n obj: x", "", "Bounds\n x <= 4\nGeneral\n x"), "the maximum is 4"],
  [
    "presolving would simplify",
    lp(
      "Minimize\n obj: 2 c + 4 i + 6 b",
      "one: 2 i >= 3\n twice: c + c + b >= 1\n eq: c + i + f = 6\n empty: 0 c >= -1\n loose: c + b >= -100",
      "Bounds\n f = 2\n i <= 10\nGeneral\n i\nBinary\n b",
    ),
    "the minimum is 12",
  ],
  [
    "SCIP's defaults give no proving row for",
    lp("Maximize\n obj: 7 x", "a: 7 x - 3 y <= 5", "Bounds\n -1 <= x <= 6\n y <= 2\nGeneral\n x y"),
    "the maximum is 7",
  ],
])("a model that %s is kept as given", async (_, model, claim) => {
  expect(await run("export", model)).toMatchObject({ verdict: "valid", claim, warnings: [] });
});

test.each([
  [lp("Maximize\n obj: x", "a: x - y <= 3", "General\n x"), 3, /unbounded/],
  [lp("Minimize\n obj: x", "what"), 2, /Syntax error in line/],
  [lp("Minimize\n obj: x", "a: x + [ y ^2 ] >= 1"), 2, /linear constraints only/],
  [lp("Maximize\n obj: x", "a: x + y <= 1", "SOS\n s: S1:: x:1 y:2"), 2, /linear constraints only/],
  ["hello", 2, /no variable/],
])("%j ends with exit code %d", async (model, exitCode, message) => {
  expect(await run("export", model)).toMatchObject({ exitCode, message: expect.stringMatching(message) });
});

test("SCIP does round a negative exponent, as the warning says", async () => {
  const report = await run("export", lp("Minimize\n obj: x", "a: x >= 1e-1"));
  expect(report.claim).toBe("the minimum is 3602879701896397/36028797018963968");
  expect(report.warnings).toEqual([expect.stringContaining("1e-1")]);
});

test("a certificate from SCIP's default presolving is told from the model", async () => {
  const cwd = scratch();
  const rows = "r: 51 a + 29 b + 60 c + 16 d + w <= 400\n s: 80 a + 64 b + 17 c + 25 d <= 350";
  const model = lp("Maximize\n obj: 46 a + 84 b + 88 c + 60 d + 2 w", rows, "Bounds\n w = 1\nGeneral\n a b c d");
  writeFileSync(path.join(cwd, "m.lp"), model);
  writeFileSync(path.join(cwd, "m.set"), 'exact/enable = TRUE\ncertificate/filename = "m.vipr"\n');
  await execa(process.env.SCIP || "scip", ["-s", "m.set", "-f", "m.lp"], { cwd, timeout: 60_000 });
  const { warnings } = await cliJson(["export", "m.vipr", "-o", "out"], { cwd });
  expect(warnings).toEqual([expect.stringMatching(/presolved problem/)]);
  expect(readFileSync(path.join(cwd, "out/Cert.lean"), "utf8")).toContain("presolved");
});
