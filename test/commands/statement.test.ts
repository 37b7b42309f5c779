import Fraction from "fraction.js";
import { expect, test } from "vitest";
import * as api from "../../src/index.js";
import { casePath } from "../support/cli.js";

test("the public functions are these", () => {
  expect(Object.keys(api).sort()).toEqual([
    "build",
    "check",
    "checkLean",
    "complete",
    "exportProject",
    "info",
    "prove",
    "readStatement",
    "smt",
    "solve",
    "view",
  ]);
});

test("a statement has the certificate's numbers, exactly", async () => {
  const { variables, rows, claim } = await api.readStatement(casePath("solution_fractional"));
  expect(variables).toEqual([
    { name: "x", integer: true },
    { name: "y", integer: true },
  ]);
  const two = new Fraction(2);
  expect(rows[2]).toEqual({
    name: "c",
    lhs: new Map([
      [0, two],
      [1, two],
    ]),
    sense: "ge",
    rhs: new Fraction(1),
  });
  expect(claim).toEqual({ kind: "range", upper: new Fraction(1, 2) });
});

test("a malformed file has no statement", async () => {
  await expect(api.readStatement(casePath("zero_denominator"))).rejects.toThrow(/1\/0/);
});
