module

public import Vipr.Plain.Claim

/-! `ofRat` keeps sums, products, inverses and order, so that the kernel can compute in `Rat` about any ordered field. -/
@[expose] public section
namespace Vipr.Reflect
open Lean.Grind
attribute [local instance] Semiring.natCast Ring.intCast

universe u
variable {K : Type u} [Field K]

theorem ofRat_int (z : Int) : (ofRat (Rat.ofInt z) : K) = (z : K) := ofRat_of_den_eq_one rfl
theorem ofRat_zero : (ofRat 0 : K) = 0 := (ofRat_int 0).trans Ring.intCast_zero
theorem ofRat_one : (ofRat 1 : K) = 1 := (ofRat_int 1).trans Ring.intCast_one

theorem ofRat_of_num_eq_zero {q : Rat} (h : q.num = 0) : (ofRat q : K) = 0 := Rat.num_eq_zero.1 h ▸ ofRat_zero

variable [LE K] [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K] [OrderedRing K]

private theorem cancel {a b : K} {d : Nat} (pos : 0 < d) (h : a * (d : K) = b * (d : K)) : a = b := by
  have : (d : K) ≠ 0 := (Std.ne_of_lt (natCast_pos (K := K) pos)).symm
  grind

private theorem ofRat_mkRat (n : Int) {d : Nat} (pos : 0 < d) : (ofRat (mkRat n d) : K) * (d : K) = (n : K) := by
  have cross := (Rat.mkRat_eq_iff (mkRat n d).den_nz (Nat.ne_of_gt pos)).1 (mkRat n d).mkRat_self
  have cast := congrArg (Int.cast (R := K)) cross
  simp only [Ring.intCast_mul, Ring.intCast_natCast] at cast
  have := ofRat_mul_den (K := K) (mkRat n d)
  exact cancel (mkRat n d).den_pos (by grind only)

theorem ofRat_add (a b : Rat) : (ofRat (a + b) : K) = ofRat a + ofRat b := by
  have pos := Nat.mul_pos a.den_pos b.den_pos
  apply cancel pos
  rw [Rat.add_def', ofRat_mkRat _ pos]
  simp only [Ring.intCast_add, Ring.intCast_mul, Ring.intCast_natCast, Semiring.natCast_mul, ← ofRat_mul_den]
  grind only

theorem ofRat_mul (a b : Rat) : (ofRat (a * b) : K) = ofRat a * ofRat b := by
  have pos := Nat.mul_pos a.den_pos b.den_pos
  apply cancel pos
  rw [Rat.mul_def', ofRat_mkRat _ pos]
  simp only [Ring.intCast_mul, Semiring.natCast_mul, ← ofRat_mul_den]
  grind only

theorem ofRat_sub (a b : Rat) : (ofRat (a - b) : K) = ofRat a - ofRat b := by
  rw [Rat.sub_eq_add_neg, ofRat_add, ofRat_negate, Ring.sub_eq_add_neg]

theorem ofRat_inv (a : Rat) : (ofRat a⁻¹ : K) = (ofRat a)⁻¹ := by
  by_cases zero : a = 0
  · rw [zero, Rat.inv_zero, ofRat_zero, Field.inv_zero]
  · exact Field.eq_inv_of_mul_eq_one (by rw [← ofRat_mul, Rat.inv_mul_cancel _ zero, ofRat_one])

theorem ofRat_nonneg {q : Rat} : (0 : K) ≤ ofRat q ↔ 0 ≤ q.num := by
  rw [← Field.IsOrdered.mul_le_mul_iff_of_pos_right (natCast_pos (K := K) q.den_pos), ofRat_mul_den, Semiring.zero_mul,
    ← Ring.intCast_zero, intCast_le]

theorem ofRat_le {a b : Rat} : (ofRat a : K) ≤ ofRat b ↔ a ≤ b := by
  rw [Rat.le_iff_sub_nonneg, ← Rat.num_nonneg, ← ofRat_nonneg (K := K), ofRat_sub, OrderedAdd.sub_nonneg_iff]

theorem ofRat_pos {q : Rat} (h : 0 < q.num) : (0 : K) < ofRat q := by
  have := mt (ofRat_nonneg (K := K) (q := -q)).1 (by rw [Rat.neg_num]; omega)
  rw [ofRat_negate] at this
  grind only

end Vipr.Reflect
