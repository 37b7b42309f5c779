module

public import Vipr.Field

/-! `ofRat` embeds `Rat` in any ordered field, and carries a feasible point along. -/
@[expose] public section
namespace Vipr.Theory
universe u
open Lean.Grind
attribute [local instance] Semiring.natCast Ring.intCast

variable {K : Type u} [Field K]

theorem ofRat_intCast (z : Int) : (ofRat (z : Rat) : K) = (z : K) := by
  show (z : K) / ((1 : Nat) : K) = z
  rw [Semiring.natCast_one, Field.div_eq_mul_inv, Field.inv_one, Semiring.mul_one]

theorem ofRat_zero : (ofRat 0 : K) = 0 := (ofRat_intCast 0).trans Ring.intCast_zero

theorem isInteger_ofRat {q : Rat} : IsInteger q → IsInteger (ofRat q : K)
  | ⟨z, h⟩ => ⟨z, h ▸ ofRat_intCast z⟩

theorem isInteger_add {a b : K} : IsInteger a → IsInteger b → IsInteger (a + b)
  | ⟨y, hy⟩, ⟨z, hz⟩ => ⟨y + z, by rw [hy, hz, Ring.intCast_add]⟩

theorem isInteger_mul {a b : K} : IsInteger a → IsInteger b → IsInteger (a * b)
  | ⟨y, hy⟩, ⟨z, hz⟩ => ⟨y * z, by rw [hy, hz, Ring.intCast_mul]⟩

theorem ofRat_rat (q : Rat) : (ofRat q : Rat) = q := (Rat.mkRat_eq_div q.num q.den).symm.trans q.mkRat_self

variable [LE K] [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K] [OrderedRing K]

/-- A fraction need not be in lowest terms. -/
private theorem ofRat_mkRat (n : Int) {d : Nat} (hd : d ≠ 0) : (ofRat (mkRat n d) : K) * (d : K) = (n : K) := by
  have cross := (Rat.mkRat_eq_iff (mkRat n d).den_nz hd).mp (mkRat n d).mkRat_self
  have cross := congrArg (fun z : Int => (z : K)) cross
  simp only [Ring.intCast_mul, Ring.intCast_natCast] at cross
  apply natCast_mul_cancel (mkRat n d).den_pos
  rw [← cross, ← ofRat_mul_den, Semiring.mul_assoc, Semiring.mul_assoc, CommSemiring.mul_comm (d : K)]

private theorem cancel_dens {x y : K} (a b : Rat) (h : x * ((a.den : K) * b.den) = y * ((a.den : K) * b.den)) :
    x = y :=
  natCast_mul_cancel (Nat.mul_pos a.den_pos b.den_pos) (by rwa [Semiring.natCast_mul])

theorem ofRat_add (a b : Rat) : (ofRat (a + b) : K) = ofRat a + ofRat b := by
  have h := ofRat_mkRat (K := K) (a.num * b.den + b.num * a.den) (Nat.mul_ne_zero a.den_nz b.den_nz)
  simp only [← Rat.add_def', Ring.intCast_add, Ring.intCast_mul, Ring.intCast_natCast, Semiring.natCast_mul] at h
  apply cancel_dens a b
  rw [h, ← ofRat_mul_den a, ← ofRat_mul_den b, Semiring.right_distrib]
  simp only [Semiring.mul_assoc, CommSemiring.mul_comm (b.den : K)]

theorem ofRat_mul (a b : Rat) : (ofRat (a * b) : K) = ofRat a * ofRat b := by
  have h := ofRat_mkRat (K := K) (a.num * b.num) (Nat.mul_ne_zero a.den_nz b.den_nz)
  simp only [← Rat.mul_def', Ring.intCast_mul, Semiring.natCast_mul] at h
  apply cancel_dens a b
  rw [h, ← ofRat_mul_den a, ← ofRat_mul_den b]
  simp only [Semiring.mul_assoc, CommSemiring.mul_left_comm (a.den : K)]

theorem ofRat_le {a b : Rat} : (ofRat a : K) ≤ ofRat b ↔ a ≤ b := by
  have positive := natCast_pos (K := K) (Nat.mul_pos a.den_pos b.den_pos)
  rw [Rat.le_iff, ← intCast_le (K := K), ← Field.IsOrdered.mul_le_mul_iff_of_pos_right positive]
  simp only [Ring.intCast_mul, Ring.intCast_natCast, Semiring.natCast_mul, ← ofRat_mul_den (K := K),
    Semiring.mul_assoc, CommSemiring.mul_comm (b.den : K)]

theorem ofRat_inj {a b : Rat} : (ofRat a : K) = ofRat b ↔ a = b :=
  ⟨fun h => Rat.le_antisymm ((ofRat_le (K := K)).mp (by rw [h]; exact Std.le_refl _))
    ((ofRat_le (K := K)).mp (by rw [h]; exact Std.le_refl _)), congrArg ofRat⟩

theorem value_ofRat (s : Nat → Rat) (lhs : List Term) :
    value (fun j => (ofRat (s j) : K)) lhs = ofRat (value s lhs) := by
  induction lhs with
  | nil => exact ofRat_zero.symm
  | cons t ts ih => simp only [value, ih, ofRat_add, ofRat_mul, ofRat_rat]

theorem holds_ofRat {s : Nat → Rat} {row : Row} (h : row.Holds s) : row.Holds fun j => (ofRat (s j) : K) := by
  simpa only [Row.Holds, value_ofRat, ofRat_le, ofRat_inj, ofRat_rat] using h

theorem feasible_ofRat {s : Nat → Rat} {p : Problem} (h : p.Feasible s) : p.Feasible fun j => (ofRat (s j) : K) :=
  ⟨fun j hj => isInteger_ofRat (h.1 j hj), fun row hrow => holds_ofRat (h.2 row hrow)⟩

end Vipr.Theory
