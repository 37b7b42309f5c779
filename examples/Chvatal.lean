import Vipr.Tactic

/-!
Chvátal's conjecture on five points: in a family of sets that is closed under subsets, no intersecting subfamily is
larger than every star, the sets that hold one given point. A set is the bits of a number.

    vipr2lean lean Chvatal.lean
-/

abbrev size (family : Fin 32 → Bool) : Nat := (List.finRange 32).countP family

theorem chvatal (down meet : Fin 32 → Bool)
    (closed : ∀ s t, s &&& t = s → down t → down s)
    (within : ∀ s, meet s → down s)
    (intersecting : ∀ s t, s &&& t = 0 → ¬(meet s ∧ meet t)) :
    ∃ i : Fin 5, size meet ≤ size (fun s => down s && s.val.testBit i) := by
  vipr
