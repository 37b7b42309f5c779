import Vipr.Tactic

/-! Goals whose certificates were saved in format 1. -/

theorem coins (a b c : Nat) : 6*a + 9*b + 20*c ≠ 43 := by
  vipr using "Saved-coins-222b6a3e.viprproof"

theorem thin (x y : Int) (h₁ : 27 ≤ 11*x + 13*y) (h₂ : 11*x + 13*y ≤ 45) (h₃ : -10 ≤ 7*x - 9*y) (h₄ : 7*x - 9*y ≤ 4) : False := by
  vipr using "Saved-thin-160b19f8.viprproof"

theorem strict (x y : Rat) (n : Int) (h₁ : x + y = n) (h₂ : 1/3 ≤ x) (h₃ : 2/3 < y) : 2 ≤ x + y := by
  vipr using "Saved-strict-a389f3c2.viprproof"

theorem triangle (x y z : Int) : (x - z).natAbs ≤ (x - y).natAbs + (y - z).natAbs := by
  vipr using "Saved-triangle-bb91c3af.viprproof"

theorem pigeons (hole : Fin 5 → Fin 4) : ∃ p q, p ≠ q ∧ hole p = hole q := by
  vipr using "Saved-pigeons-2fd3a763.viprproof"

theorem cycle (s : Fin 7 → Bool) (apart : ∀ i, ¬(s i ∧ s (i + 1))) : (List.finRange 7).countP s ≤ 3 := by
  vipr using "Saved-cycle-0584b723.viprproof"

theorem remainders (n : Nat) (h₁ : n % 3 = 2) (h₂ : n % 5 = 3) : n % 15 = 8 := by
  vipr using "Saved-remainders-f6311a1a.viprproof"

theorem best (a b : Nat) (h : 7 ≤ 2*a + 4*b) : 6 ≤ 2*a + 3*b := by
  vipr_minimize 2 * a + 3 * b with least using "Saved-best-943b2a4d.viprproof"
  exact least
