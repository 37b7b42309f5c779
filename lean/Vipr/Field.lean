module

public import Vipr.Problem

/-! Facts about ordered fields that every soundness proof needs: how `Nat`, `Int` and `Rat` sit inside one. -/
@[expose] public section
namespace Vipr
universe u
open Lean.Grind
attribute [local instance] Semiring.natCast Ring.intCast

variable {K : Type u} [Field K] [LE K] [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K] [OrderedRing K]

theorem intCast_pos {a : Int} (h : 0 < a) : (0 : K) < (a : K) := OrderedRing.pos_intCast_of_pos a h

theorem intCast_le {a b : Int} : (a : K) ≤ (b : K) ↔ a ≤ b := by
  refine ⟨OrderedRing.le_of_intCast_le_intCast a b, fun h => ?_⟩
  have := OrderedRing.nonneg_intCast_of_nonneg (R := K) (b - a) (by omega)
  rw [Ring.intCast_sub] at this
  grind

theorem natCast_pos {n : Nat} (h : 0 < n) : (0 : K) < (n : K) := by
  rw [← Ring.intCast_natCast]; exact intCast_pos (by omega)

theorem ofRat_mul_den (q : Rat) : (ofRat q : K) * (q.den : K) = (q.num : K) := by
  have := natCast_pos (K := K) q.den_pos
  have : (q.den : K) ≠ 0 := by grind
  unfold ofRat; grind

end Vipr
