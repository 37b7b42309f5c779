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
  rwa [Ring.intCast_sub, OrderedAdd.sub_nonneg_iff] at this

theorem natCast_pos {n : Nat} (h : 0 < n) : (0 : K) < (n : K) := by
  rw [← Ring.intCast_natCast]; exact intCast_pos (by omega)

theorem natCast_mul_cancel {n : Nat} (h : 0 < n) {a b : K} (same : a * (n : K) = b * (n : K)) : a = b := by
  have := congrArg (· * (n : K)⁻¹) same
  simpa only [Semiring.mul_assoc, Field.mul_inv_cancel (Preorder.ne_of_gt (natCast_pos (K := K) h)), Semiring.mul_one]
    using this

theorem ofRat_mul_den (q : Rat) : (ofRat q : K) * (q.den : K) = (q.num : K) := by
  rw [ofRat, Field.div_eq_mul_inv, Semiring.mul_assoc,
    Field.inv_mul_cancel (Preorder.ne_of_gt (natCast_pos q.den_pos)), Semiring.mul_one]

end Vipr
