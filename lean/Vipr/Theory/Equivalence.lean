module

public import Vipr.Theory.Phi
public import Vipr.Theory.Rules

/-! # Theorem 2: a certificate is valid exactly when φ holds -/
@[expose] public section
namespace Vipr.Theory
open Formula

private theorem isZero_iff {a : Rat} : isZero a = true ↔ a = 0 := by
  rw [← Rat.num_eq_zero, isZero]
  cases a.num <;> simp

private theorem total_nil : total [] = 0 := rfl

private theorem total_cons (p : Product) (sum : List Product) : total (p :: sum) = p.value + total sum := rfl

private theorem total_one (a : Rat) : total [.one a] = a := Rat.add_zero a

private theorem number_value (a : Rat) : (Expr.number a).value = a := total_one a

private theorem total_valueAt (s : Nat → Rat) (lhs : List Term) : total (valueAt s lhs) = value s lhs := by
  induction lhs with
  | nil => rfl
  | cons t ts ih =>
    rw [value, ofRat_rat, ← ih, valueAt, List.filterMap_cons]
    cases zero : isZero (s t.column)
    · rfl
    · rw [isZero_iff.mp zero, Rat.mul_zero, Rat.zero_add]; rfl

private theorem total_combinedRight (uses : List (Rat × Row)) :
    total (combinedRight uses) = (combination uses).rhs := by
  induction uses with
  | nil => rfl
  | cons u uses ih =>
    rw [show (combination (u :: uses)).rhs = u.1 * u.2.rhs + (combination uses).rhs from rfl, ← ih]
    simp only [combinedRight, List.filterMap_cons]
    cases zero : isZero u.2.rhs
    · rfl
    · rw [isZero_iff.mp zero, Rat.mul_zero, Rat.zero_add]; rfl

private theorem terms_combinedLeft (uses : List (Rat × Row)) : (combinedLeft uses).terms = (combination uses).lhs := by
  simp [combinedLeft, Sums.terms, combination, List.map_flatMap, Function.comp_def, Product.value]

private theorem relation_holds {a b : Rat} {sense : Sense} : (relation sense).Holds a b ↔ Compares a sense b := by
  cases sense <;> exact Iff.rfl

private theorem absurdity_holds {b : Rat} {sense : Sense} : (absurdity sense).Holds b 0 ↔ ¬Compares 0 sense b := by
  cases sense <;> simp only [absurdity, Relation.Holds, Compares, Rat.not_le, ne_comm (a := b)]

private theorem agrees_holds {c : Column} : c.agrees.Holds ↔ total c.found = total c.wanted := Iff.rfl

private theorem vanishes_holds {c : Column} : c.vanishes.Holds ↔ total c.found = 0 := Iff.rfl

private theorem integer_holds {sum : List Product} : (integer sum).Holds ↔ IsInteger (total sum) := Iff.rfl

theorem φMEETS_holds {row : Row} {s : Nat → Rat} : (φMEETS row s).Holds ↔ row.Holds s := by
  rw [φMEETS, Holds, relation_holds, number_value, Expr.value, total_valueAt, holds_iff, ofRat_rat]

theorem φDOM_holds {lhs : Sums} {rhs : Expr} (c : Row) {d : Row} (left : lhs.terms = c.lhs)
    (right : rhs.value = c.rhs) : (φDOM ⟨lhs, c.sense, rhs⟩ d).Holds ↔ Dominates c d := by
  have same := forall_columns (fun _ a b => a = b) (fun _ => rfl) lhs d.lhs
  have zero := forall_columns (fun _ a _ => a = 0) (fun _ => rfl) lhs d.lhs
  have lacks (column : Column) (h : column.wanted.isEmpty = true) : total column.wanted = 0 := by
    rw [List.isEmpty_iff.mp h]; rfl
  rw [Dominates, Absurd, SameLeft, ← left, ← same, ← zero, ← right, ← absurdity_holds, ← relation_holds]
  simp only [φDOM, all, any, Holds, all_holds, List.forall_mem_map, List.mem_filter, agrees_holds, vanishes_holds,
    number_value, decide_eq_true_eq, show (Expr.sum []).value = 0 from rfl]
  clear same zero left right
  grind only

private theorem φDOM_of {c d : Row} : (φDOM (.of c) d).Holds ↔ Dominates c d :=
  φDOM_holds c (Sums.terms_of _) (number_value _)

theorem φINT_holds {p : Problem} {lhs : Sums} : (φINT p lhs).Holds ↔ Integral p lhs.terms := by
  rw [Integral, ← forall_columns (fun j a _ => a ≠ 0 → IsInteger a ∧ j ∈ p.integers) (by simp) lhs [], φINT, all_holds,
    List.forall_mem_map]
  refine forall_congr' fun c => imp_congr_right fun _ => ?_
  have zero : IsInteger (0 : Rat) := ⟨0, rfl⟩
  have listed : p.integers.any (Nat.beq c.index) = true ↔ c.index ∈ p.integers := by simp
  rw [← listed]
  cases p.integers.any (Nat.beq c.index)
  · exact vanishes_holds.trans (by simp)
  · exact ⟨fun h _ => ⟨h, rfl⟩, fun h => Classical.byCases (fun e : total c.found = 0 => integer_holds.mpr (e ▸ zero))
      fun e => (h e).1⟩

private theorem φBRANCHES_holds {p : Problem} {down up : Row} : (φBRANCHES p down up).Holds ↔ Branches p down up := by
  have next : (Expr.sum [.one down.rhs, .one 1]).value = down.rhs + 1 := congrArg (down.rhs + ·) (total_one 1)
  simp only [φBRANCHES, all_holds, List.forall_mem_cons, List.forall_mem_map, agrees_holds, φINT_holds, integer_holds,
    forall_columns (fun _ a b => a = b) (fun _ => rfl), Sums.terms_of, total_one]
  simp [Holds, Relation.Holds, number_value, next, Branches, SameLeft]

theorem φDIS_holds {p : Problem} {c d : Row} : (φDIS p c d).Holds ↔ Split p c d := by
  cases h : c.sense <;> simp [φDIS, Split, h, φBRANCHES_holds, Branches, sign]

private theorem φPRV_holds {k : Nat} {ms : List Multiplier} : (φPRV k ms).Holds ↔ ∀ m ∈ ms, m.row < k := by
  simp only [φPRV, all_holds, List.forall_mem_map, Holds]

private theorem suitable_holds {uses : List (Rat × Row)} : (suitable uses).Holds ↔ Suitable uses := by
  simp only [suitable, Holds, Suitable, Bool.or_eq_true, List.all_eq_true, decide_eq_true_eq]

namespace Certificate
variable {c : Certificate}

private theorem φFOLLOWS_holds {k : Nat} {row : Row} {reason : Reason} :
    (c.φFOLLOWS k row reason).Holds ↔ c.Follows k row reason := by
  cases reason with
  | asm => simp [φFOLLOWS, Follows, Holds]
  | lin ms =>
    have := φDOM_holds (rhs := .sum _) (d := row) _ (terms_combinedLeft (c.uses ms)) (total_combinedRight _)
    simp only [φFOLLOWS, Follows, all, Holds, φPRV_holds, suitable_holds, ← this, and_true]
    exact Iff.rfl
  | rnd ms =>
    have := φDOM_holds (rhs := rounded (combinedSense (c.uses ms)) (combinedRight (c.uses ms))) (d := row)
      (rounding (combination (c.uses ms))) (terms_combinedLeft (c.uses ms)) (by
        simp only [rounding, ← total_combinedRight, show (combination (c.uses ms)).sense = combinedSense _ from rfl]
        cases combinedSense (c.uses ms) <;> rfl)
    simp only [φFOLLOWS, Follows, all, Holds, φPRV_holds, suitable_holds, φRND, φINT_holds, terms_combinedLeft, ← this,
      and_true, decide_eq_true_eq]
    exact Iff.rfl
  | uns => simp [φFOLLOWS, Follows, all, Holds, φDOM_of, φDIS_holds]
  | sol =>
    have bounded (sum) : (φDOM ⟨.of c.problem.objective, better c.problem, .sum sum⟩ row).Holds ↔ _ :=
      φDOM_holds (noWorseThan c.problem (total sum)) (Sums.terms_of _) rfl
    have each (s) : (∃ p ∈ c.boundsBy row s, p.Holds) ↔ (any (c.boundsBy row s)).Holds := any_holds.symm
    have flat : (c.φFOLLOWS k row .sol).Holds ↔ ∃ s ∈ c.solutions, ∃ p ∈ c.boundsBy row s, p.Holds := by
      simp only [φFOLLOWS, any_holds, List.mem_flatMap]
      exact ⟨fun ⟨p, ⟨s, hs, hp⟩, h⟩ => ⟨s, hs, p, hp, h⟩, fun ⟨s, hs, p, hp, h⟩ => ⟨p, ⟨s, hs, hp⟩, h⟩⟩
    simp only [flat, each]
    simp [boundsBy, any, all, Holds, bounded, φINT_holds, Sums.terms_of, total_append, total_valueAt, total_one,
      Follows]

theorem φDER_holds {k : Nat} : (c.φDER k).Holds ↔ c.RowValid k := by
  simp only [φDER, φASM, Holds, φFOLLOWS_holds, RowValid, beq_iff_eq]

theorem φSOL_holds : c.φSOL.Holds ↔ c.SolValid := by
  have rows : (block c.φFEAS 0 c.given).Holds ↔ ∀ s ∈ c.solutions, ∀ row ∈ c.problem.rows, row.Holds s := by
    simp only [block_holds, φFEAS, all_holds, c.rows_eq, List.forall_mem_map, φMEETS_holds, List.mem_range]
    exact ⟨fun h s hs k hk => h k k.zero_le hk s hs, fun h k _ hk s hs => h s hs k hk⟩
  have whole (a : Rat) : (bif isZero a then flag true else integer [.one a]).Holds ↔ IsInteger a := by
    cases zero : isZero a
    · exact integer_holds.trans (by rw [total_one])
    · exact ⟨fun _ => ⟨0, isZero_iff.mp zero⟩, fun _ => rfl⟩
  rw [φSOL, Holds, rows, show c.SolValid ↔ _ ∧ _ ∧ _ from ⟨fun h => ⟨h.1, h.2, h.3⟩, fun h => ⟨h.1, h.2.1, h.2.2⟩⟩]
  cases claim : c.claim with
  | infeasible => simp +contextual [φPOINTS, primalBound, claim, Holds]
  | range =>
    simp only [φPOINTS, claim, Holds, all_holds, List.forall_mem_map, whole, Problem.Feasible]
    cases c.primalBound <;> simp only [Holds, any_holds, List.mem_map] <;> grind only [φMEETS_holds]

theorem φEND_holds : c.φEND.Holds ↔ ∀ goal, c.goal = some goal → c.Proves goal := by
  unfold φEND Proves
  cases c.goal with
  | none => simp [Holds]
  | some goal =>
    cases c.strict <;> simp [all, Holds, φDOM_of, all_holds, φMEETS_holds, Nat.lt_succ_iff]

/-- **Theorem 2**. -/
theorem valid_iff_φ : c.Valid ↔ c.φ.Holds := by
  simp only [φ, Holds, φSOL_holds, block_holds, φDER_holds, φEND_holds]
  exact ⟨fun h => ⟨h.sol, h.rows, h.proves⟩, fun h => ⟨h.1, h.2.1, h.2.2⟩⟩

end Vipr.Theory.Certificate
