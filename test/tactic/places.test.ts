/** The tactic's auxiliary declarations work wherever a proof may stand. */
import { expect, test } from "vitest";
import { MAIN } from "../support/cli.js";
import { leanModules } from "../support/lean.js";
import { STANDARD_AXIOMS } from "./support.js";

const PLACES = `
theorem twice (a b : Nat) (h : 2*a + 3*b = 7) : a = 2 ∧ b = 1 := ⟨by vipr, by vipr⟩
private theorem hidden (a : Int) : 2*a ≠ 1 := by vipr
example (a : Int) (h : 0 < 3*a) : 1 ≤ a := by vipr
def half (n : Nat) (h : n < 10) : Fin 5 := ⟨n / 2, by vipr⟩
instance : Inhabited { n : Nat // n % 3 = 1 } := ⟨⟨3 * 2 + 1, by have : ∀ k : Nat, (3*k + 1) % 3 = 1 := (by intro k; vipr); exact this 2⟩⟩
def digits (n : Nat) : Nat := if h : n < 10 then 1 else digits (n / 10) + 1
decreasing_by vipr
theorem backtracks (a : Int) (h : 0 < a) : 1 ≤ a ∨ a = 7 := by first | (right; vipr) | (left; vipr)
theorem inField.{u} {K : Type u} [Lean.Grind.Field K] [LE K] [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K]
    [Lean.Grind.OrderedRing K] (x y : K) (h : x + y < 2) (k : 1 ≤ x) : y < 1 := by vipr
set_option Elab.async false in
theorem inOrder (a : Int) : 2*a ≠ 1 := by vipr
theorem all : (half 9 (by decide)).val = 4 := by
  have := And.intro twice (And.intro hidden (And.intro backtracks inOrder))
  have := @inField.{0}
  rfl
`;

test("vipr works in theorems, examples and definitions, in modules and plain files", async () => {
  const { Plain, Module, User } = await leanModules(
    [
      { name: "Plain", text: `import Vipr.Tactic\n${PLACES}#print axioms all` },
      // The tactic is imported privately, so nothing public may mention it.
      { name: "Module", text: `module\nimport Vipr.Tactic\n@[expose] public section\n${PLACES}` },
      { name: "User", text: "import Module\n#print axioms all\n#eval digits 1234" },
    ],
    1,
    { env: { VIPR2LEAN: MAIN }, options: { "linter.unusedVariables": false } },
  );
  expect(Plain.messages.map(({ text }) => text)).toEqual([expect.stringMatching(STANDARD_AXIOMS)]);
  expect(Module.output).toBe("");
  expect(User.messages.map(({ text }) => text)).toEqual([expect.stringMatching(STANDARD_AXIOMS), "4"]);
});
