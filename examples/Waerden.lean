import Vipr.Tactic

/-!
The van der Waerden bound W(2,4) ≤ 35: every 2-colouring of 1..35 has a monochromatic progression of length four.

    vipr2lean lean Waerden.lean
-/

theorem waerden (c : Nat → Bool) :
    ∃ a d, 1 ≤ a ∧ 1 ≤ d ∧ a + 3*d ≤ 35 ∧ c a = c (a + d) ∧ c a = c (a + 2*d) ∧ c a = c (a + 3*d) := by
  vipr
