/** The front end is not trusted. Here it is made to lie, and the kernel must refuse. */
import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import * as blocks from "../../../src/export/kernel/blocks.js";
import * as facts from "../../../src/export/kernel/facts.js";
import * as setup from "../../../src/export/kernel/setup.js";
import { casePath } from "../../support/cli.js";
import { kernelJudges } from "../../support/kernel.js";
import { readText } from "../../support/read.js";

afterEach(() => vi.restoreAllMocks());

const caseText = (name: string) => readFileSync(casePath(name), "utf8");
const refusals = async (text: string, options = {}) =>
  (await kernelJudges(await readText(text), options)).refused.map((obligation) => obligation.theorem);

function lieAboutSetup(lie: (honest: setup.Setup) => Partial<setup.Setup>) {
  const honest = setup.setupOf;
  vi.spyOn(setup, "setupOf").mockImplementation((...args) => ({ ...honest(...args), ...lie(honest(...args)) }));
}

test("digits so narrow that a carry cancels a column", async () => {
  const width = vi.spyOn(blocks, "digitWidth").mockReturnValue(64);
  expect(await refusals(caseText("carry_between_columns_64"))).toEqual(["der0"]);
  expect(width).toHaveBeenCalled();
  expect(await refusals(caseText("round_integer"))).toEqual([]);
});

test("a continuous variable called an integer", async () => {
  lieAboutSetup(() => ({ integer: [0] }));
  expect(await refusals(caseText("round_continuous"))).toEqual(["setup_checked"]);
});

test("a free variable called non-negative", async () => {
  const text =
    "VER 1.0 VAR 1 x INT 0 OBJ min 0 CON 1 0 hi L -1 1 0 1 RTP infeas SOL 0 DER 1 no G 1 0 { lin 1 0 -1 } -1";
  expect(await refusals(text)).toEqual(["der0"]);
  lieAboutSetup(() => ({ nonnegative: new Set([0]) }));
  expect(await refusals(text)).toEqual(["setup_checked"]);
});

test("the integral cutoff for an objective that is not integral", async () => {
  lieAboutSetup(({ cutoffRows: [row] }) => ({ cutoffRows: [row, { ...row, rhs: { n: 0n, d: 1n } }] }));
  expect(await refusals(caseText("sol_cutoff_continuous"))).toEqual(["setup_checked"]);
});

test("an assumption left out of a set", async () => {
  vi.spyOn(facts, "assumptionsOf").mockReturnValue([]);
  expect(await refusals(caseText("assumption_left_open"))).toEqual(["der0"]);
});

test("a problem row read as a stronger one", async () => {
  const honest = facts.cleared;
  vi.spyOn(facts, "cleared").mockImplementation((...args) => ({
    ...honest(...args),
    constant: honest(...args).constant - 1n,
  }));
  expect(await refusals(caseText("maximum"))).toContain("reads0");
});

test("a goal weaker than the claim", async () => {
  lieAboutSetup(({ goalRows: [row] }) => ({ goalRows: [{ ...row, rhs: { n: 1n, d: 2n } }] }));
  expect(await refusals(caseText("bound_not_proved"))).toEqual(["concluded"]);
});
