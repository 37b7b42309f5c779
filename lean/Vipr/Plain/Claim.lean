module

public import Vipr.Field

/-!
A claim as two rows, whatever its kind and direction: one that every feasible point meets, and one that some feasible
point meets. The plain statement and the tactic both start from here.
-/
@[expose] public section
namespace Vipr
universe u
open Lean.Grind
attribute [local instance] Semiring.natCast Ring.intCast

/-- The row that every feasible point meets: `0 ≥ 1` if there is no such point, and `0 ≥ 0` if the bound is infinite. -/
def Claim.bound (c : Claim) (p : Problem) : Row :=
  match c, p.direction with
  | .infeasible, _ => ⟨"", [], .ge, 1⟩
  | .range (some b) _, .min => ⟨"", p.objective, .ge, b⟩
  | .range _ (some b), .max => ⟨"", p.objective, .le, b⟩
  | _, _ => ⟨"", [], .ge, 0⟩

/-- The row that some feasible point meets, if the claim has one. It is an equation when the two bounds agree. -/
def Claim.reached (c : Claim) (p : Problem) : Option Row :=
  match c, p.direction with
  | .range lower (some b), .min => some ⟨"", p.objective, if lower = some b then .eq else .le, b⟩
  | .range (some b) upper, .max => some ⟨"", p.objective, if upper = some b then .eq else .ge, b⟩
  | _, _ => none

/-- The same constraint, with both sides negated. -/
def Row.negate (r : Row) : Row where
  name := r.name
  lhs := r.lhs.map fun t => ⟨t.column, -t.coefficient⟩
  sense := match r.sense with | .le => .ge | .eq => .eq | .ge => .le
  rhs := -r.rhs

variable {K : Type u} [Field K]

theorem ofRat_of_den_eq_one {q : Rat} (h : q.den = 1) : (ofRat q : K) = (q.num : K) := by
  rw [ofRat, h, Semiring.natCast_one, Field.div_eq_mul_inv, Field.inv_one, Semiring.mul_one]

theorem ofRat_negate (q : Rat) : (ofRat (-q) : K) = -ofRat q := by
  rw [ofRat, ofRat, Rat.neg_num, Rat.neg_den, Ring.intCast_neg, Field.div_eq_mul_inv, Field.div_eq_mul_inv, Ring.neg_mul]

theorem value_negate (x : Nat → K) (ts : List Term) :
    value x (ts.map fun t => ⟨t.column, -t.coefficient⟩) = -value x ts := by
  induction ts with
  | nil => exact AddCommGroup.neg_zero.symm
  | cons t ts ih => simp only [List.map_cons, value, ih, ofRat_negate, Ring.neg_mul, AddCommGroup.neg_add]

variable [LE K] [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K] [OrderedRing K] {c : Claim} {p : Problem}

theorem Row.Holds.negate {r : Row} {x : Nat → K} (h : r.Holds x) : r.negate.Holds x := by
  obtain ⟨name, lhs, sense, rhs⟩ := r
  cases sense <;> simp only [Row.Holds, Row.negate, value_negate, ofRat_negate] at h ⊢ <;> grind

omit [LT K] [Std.LawfulOrderLT K] [OrderedRing K] in
theorem Claim.Holds.bound (h : c.Holds K p) {x : Nat → K} (hx : p.Feasible x) : (c.bound p).Holds x := by
  have trivial : (ofRat 0 : K) ≤ 0 := by
    rw [ofRat_of_den_eq_one rfl]
    exact (show (((0 : Rat).num : Int) : K) = 0 from Ring.intCast_zero) ▸ Std.IsPreorder.le_refl _
  obtain ⟨names, integers, direction, objective, rows⟩ := p
  match c, direction with
  | .infeasible, _ => exact (h x hx).elim
  | .range (some b) upper, .min => cases upper <;> exact h.1 b rfl x hx
  | .range lower (some b), .max => cases lower <;> exact h.1 b rfl x hx
  | .range none upper, .min => cases upper <;> exact trivial
  | .range lower none, .max => cases lower <;> exact trivial

omit [LT K] [Std.LawfulOrderLT K] [OrderedRing K] in
theorem Claim.Holds.reached (h : c.Holds K p) {r : Row} (hr : c.reached p = some r) :
    ∃ x : Nat → K, p.Feasible x ∧ r.Holds x := by
  obtain ⟨names, integers, direction, objective, rows⟩ := p
  unfold Claim.reached at hr
  split at hr <;> cases hr
  all_goals
    rename_i direction_eq
    cases direction_eq
    obtain ⟨x, hx, reaches⟩ := h.2 _ rfl
    refine ⟨x, hx, ?_⟩
    split
    next same => first
      | exact Std.IsPartialOrder.le_antisymm _ _ reaches (h.1 _ same x hx)
      | exact Std.IsPartialOrder.le_antisymm _ _ (h.1 _ same x hx) reaches
    next => exact reaches

end Vipr
