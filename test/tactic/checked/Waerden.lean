import Vipr.Tactic
import Cert.Waerden

/-!
The van der Waerden bound W(2,4) ≤ 35: every 2-colouring of 1..35 has a monochromatic progression of length four.

    vipr2lean prove waerden_2_4.vipr.gz --name Cert.Waerden -o waerden
-/

theorem waerden (c : Nat → Bool) :
    ∃ a d, 1 ≤ a ∧ 1 ≤ d ∧ a + 3*d ≤ 35 ∧ c a = c (a + d) ∧ c a = c (a + 2*d) ∧ c a = c (a + 3*d) := by
  refine Classical.byContradiction fun none => ?_
  have mixed : ∀ p q r s : Bool, ¬(p = q ∧ p = r ∧ p = s) →
      let ones := p.toNat + q.toNat + r.toNat + s.toNat; 1 ≤ ones ∧ ones ≤ 3 := by decide
  have rows a d ha hd last := mixed _ _ _ _ fun same => none ⟨a, d, ha, hd, last, same⟩
  vipr_check Cert.Waerden
