import Vipr.Tactic

/-!
The Schur number S(3) ≤ 13: every 3-colouring of 1..14 has a solution of x + y = z in one colour.

    vipr2lean lean Schur.lean
-/

theorem schur (c : Nat → Fin 3) : ∃ x y, 1 ≤ x ∧ 1 ≤ y ∧ x + y ≤ 14 ∧ c x = c y ∧ c x = c (x + y) := by
  vipr
