/-! Does the kinds of work that an export does, so that V8 optimises the parts of the embedded Lean that they use. -/

set_option maxHeartbeats 0
set_option maxRecDepth 20000

namespace WarmUp

/-- Rows as data. -/
noncomputable def rows : List (String × List (Nat × Rat) × Option Rat) := [
  -- A comment.
  ⟨"a", [⟨0, 1⟩, ⟨1, -2⟩, ⟨2, 3/4⟩, ⟨3, -5/6⟩, ⟨4, 70000000000000000000001⟩], .some (1/3)⟩,
  ⟨"b", [⟨0, 8⟩, ⟨1, -9⟩, ⟨2, 10/11⟩, ⟨3, -12/13⟩, ⟨4, 14⟩, ⟨5, 15⟩], none⟩
]

noncomputable def pair : Nat × List Bool where
  fst := nat_lit 0x70000010000000000000000e480000380000000000000004072400001c00000000000000020724
  snd := List.flatten [[true], [false]]

noncomputable def loop (n : Nat) : Nat → Nat :=
  Nat.rec id (fun i next a =>
    Bool.rec (next (Nat.xor (Nat.shiftLeft a 3) (Nat.gcd a (Nat.succ i)))) (next (Nat.div (Nat.sub a i) 7))
      (Nat.ble (Nat.land (Nat.shiftRight a 5) 255) (Nat.mod (Nat.add (Nat.mul a a) i) 251))) n

theorem loops : Nat.beq (loop 400 pair.fst) (Nat.pow 2 200) = false := by decide +kernel

theorem sums : (rows.map fun row => (row.2.1.map (·.2)).sum).all (· ≠ 0) = true := by decide +kernel

theorem written : (3 * -4 + 5 * 6 : Int) ≤ 18 ∧ ¬((7 / 2 : Int) = 4) ∧ ((1 : Int) < 0 ∨ (2 * 3 : Int) ≥ 6) :=
  ⟨by decide +kernel, cast (by eq_refl) (by decide +kernel : ¬((7 / 2 : Int) = 4) ∧ ((1 : Int) < 0 ∨ (2 * 3 : Int) ≥ 6))⟩

theorem general.{u} (K : Type u) [Lean.Grind.Field K] [LE K] [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K]
    [Lean.Grind.OrderedRing K] (a : K) : a ≤ a := Std.le_refl a

theorem plain (x : Int) (y : Rat) (row : 2 * (x : Rat) - 3 * y ≥ 1/3) : 1/3 ≤ 2 * (x : Rat) - 3 * y ∧ y ≤ y := by
  with_unfolding_all exact ⟨row, general Rat y⟩

theorem audit : @general = @general ∧ @plain = @plain ∧ @sums = @sums := ⟨rfl, rfl, rfl⟩

#print axioms audit

end WarmUp
