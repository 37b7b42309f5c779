module

public import Vipr.Theory.Rules

/-! # Theorem 1: the claim of a valid certificate is true, over any ordered field -/
@[expose] public section
namespace Vipr.Theory
universe u
open Lean.Grind
attribute [local instance] Semiring.natCast Ring.intCast

variable {K : Type u} [Field K] [LE K] {c : Certificate} {x : Nat → K}

/-- No solution is better than `x`, and outside strict mode none is as good. The `sol` rows hold at such points. -/
private def Leads (c : Certificate) (x : Nat → K) : Prop :=
  ∀ s ∈ c.solutions, (noWorseThan c.problem (value s c.problem.objective)).Holds x ∧
    (c.strict = false → value x c.problem.objective ≠ ofRat (value s c.problem.objective))

variable [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K] [OrderedRing K]

private theorem cutoff_holds {p : Problem} {s : Nat → Rat} (integral : Integral p p.objective) (hs : p.Feasible s)
    (hx : p.Feasible x) (good : (noWorseThan p (value s p.objective)).Holds x)
    (differs : value x p.objective ≠ ofRat (value s p.objective)) :
    (noWorseThan p (value s p.objective + sign (better p))).Holds x := by
  have own := isInteger_ofRat (K := K) (integral.isInteger hs)
  have := integer_gap own (integral.isInteger hx)
  have := integer_gap (integral.isInteger hx) own
  revert good
  simp only [holds_iff, noWorseThan, better, ofRat_add, ofRat_intCast]
  cases p.direction <;> simp only [Compares, sign, Ring.intCast_neg, Ring.intCast_one] <;> grind only

/-- Each row holds at a leading feasible point that meets the row's assumptions. -/
private theorem row_holds (valid : c.Valid) (hx : c.problem.Feasible x) (leads : Leads c x) (k : Nat) :
    k < c.size → (∀ a ∈ c.assumptions k, (c.row a).Holds x) → (c.row k).Holds x := by
  induction k using Nat.strongRecOn with | _ k ih
  intro below assumed
  by_cases given : k < c.given
  · apply hx.2
    simp only [Certificate.row, Bool.cond_eq_ite, Nat.ble_eq, Nat.not_le_of_gt given, ↓reduceIte, c.rows_eq]
    exact List.mem_map_of_mem (List.mem_range.mpr given)
  have derived : Nat.ble c.given k = true := Nat.ble_eq_true_of_le (by omega)
  have ⟨inherited, follows⟩ := valid.rows k (by omega) below
  rw [show c.assumptions k = (c.derived k).assumptions by rw [Certificate.assumptions, derived]; rfl, inherited]
    at assumed
  rw [show (c.derived k).row = c.row k by rw [Certificate.row, derived]; rfl] at follows
  have combined {ms} (earlier : ∀ m ∈ ms, m.row < k) (suitable : Suitable (c.uses ms))
      (assumed : ∀ a ∈ union (ms.map fun m => c.assumptions m.row), (c.row a).Holds x) :=
    suitable.holds (x := x) <| List.forall_mem_map.mpr fun m hm =>
      ih m.row (earlier m hm) (Nat.lt_trans (earlier m hm) below) fun a ha =>
        assumed a (mem_union.mpr ⟨_, List.mem_map_of_mem hm, ha⟩)
  generalize (c.derived k).reason = reason at assumed follows
  match reason, follows with
  | .asm, _ => exact assumed k (List.mem_singleton_self k)
  | .lin _, ⟨earlier, suitable, dominates⟩ => exact dominates.holds (combined earlier suitable assumed)
  | .rnd _, ⟨earlier, suitable, roundable, dominates⟩ =>
    exact dominates.holds (roundable.holds hx (combined earlier suitable assumed))
  | .sol, ⟨s, hs, .inl dominates⟩ => exact dominates.holds (leads s hs).1
  | .sol, ⟨s, hs, .inr ⟨loose, integral, dominates⟩⟩ =>
    exact dominates.holds (cutoff_holds integral (valid.sol.feasible s hs) hx (leads s hs).1 ((leads s hs).2 loose))
  | .uns i₁ l₁ i₂ l₂, ⟨earlier, first, second, split⟩ =>
    have branch (i l) (hi : i < k) (listed : (c.assumptions i).filter (!Nat.beq · l) ∈
        [(c.assumptions i₁).filter (!Nat.beq · l₁), (c.assumptions i₂).filter (!Nat.beq · l₂)])
        (hl : (c.row l).Holds x) : (c.row i).Holds x :=
      ih i hi (by omega) fun a ha => by
        cases same : Nat.beq a l
        · exact assumed a (mem_union.mpr ⟨_, listed, List.mem_filter.mpr ⟨ha, by rw [same]; rfl⟩⟩)
        · exact Nat.eq_of_beq_eq_true same ▸ hl
    rcases split.holds hx with h | h
    · exact first.holds (branch i₁ l₁ (earlier _ (by simp)) (by simp) h)
    · exact second.holds (branch i₂ l₂ (earlier _ (by simp)) (by simp) h)

/-- Among a feasible point and some feasible solutions, one is no worse than any. -/
private theorem exists_best {p : Problem} (hx : p.Feasible x) (solutions : List (Nat → Rat))
    (feasible : ∀ s ∈ solutions, p.Feasible s) :
    ∃ y : Nat → K, p.Feasible y ∧ Compares (value y p.objective) (better p) (value x p.objective) ∧
      ∀ s ∈ solutions, Compares (value y p.objective) (better p) (ofRat (value s p.objective)) := by
  induction solutions with
  | nil => exact ⟨x, hx, by cases better p <;> first | exact Std.le_refl _ | rfl, by simp⟩
  | cons s solutions ih =>
    simp only [List.forall_mem_cons] at feasible ⊢
    have ⟨y, hy, beats, best⟩ := ih feasible.2
    by_cases h : Compares (value y p.objective) (better p) (ofRat (value s p.objective))
    · exact ⟨y, hy, beats, h, best⟩
    · refine ⟨_, feasible_ofRat feasible.1, ?_⟩
      revert h beats best
      rw [value_ofRat, better]
      cases p.direction <;> simp only [Compares] <;> grind only

private theorem goal_holds (valid : c.Valid) {goal : Row} (hgoal : c.goal = some goal) (hx : c.problem.Feasible x) :
    goal.Holds x := by
  have ⟨below, closed, dominates, rest⟩ := valid.proves goal hgoal
  have leading {y : Nat → K} (hy : c.problem.Feasible y) (leads : Leads c y) : goal.Holds y :=
    dominates.holds (row_holds valid hy leads _ below (by simp [closed]))
  have ⟨y, hy, beats, best⟩ := exists_best hx c.solutions valid.sol.feasible
  have worse {y : Nat → K}
      (beats : Compares (value y c.problem.objective) (better c.problem) (value x c.problem.objective))
      (h : goal.Holds y) : goal.Holds x := by
    revert hgoal beats h
    rw [Certificate.goal, better]
    cases c.claim <;> cases c.problem.direction <;> simp only [Option.some.injEq, Option.map_eq_some_iff]
    iterate 2 (rintro rfl _ h; exact h)
    all_goals rintro ⟨_, _, rfl⟩; simp only [Row.Holds, Compares]; grind only
  by_cases tie : c.strict = false ∧ ∃ s ∈ c.solutions, value y c.problem.objective = ofRat (value s c.problem.objective)
  · have ⟨loose, s, hs, same⟩ := tie
    simp only [loose, Bool.false_eq_true, ↓reduceIte] at rest
    exact worse (by rwa [value_ofRat, ← same]) (holds_ofRat (rest s hs))
  · exact worse beats (leading hy fun s hs => ⟨holds_iff.mpr (best s hs), fun loose same => tie ⟨loose, s, hs, same⟩⟩)

/-- **Theorem 1**, in its strong form. -/
theorem Certificate.Valid.claim_holds (valid : c.Valid) (K : Type u) [Field K] [LE K] [LT K] [Std.IsLinearOrder K]
    [Std.LawfulOrderLT K] [OrderedRing K] : c.claim.Holds K c.problem := by
  have dual goal h (x : Nat → K) hx := goal_holds (goal := goal) (x := x) valid h hx
  have primal bound (h : c.primalBound = some bound) : ∃ x : Nat → K, c.problem.Feasible x ∧ bound.Holds x :=
    have ⟨s, hs, meets⟩ := valid.sol.reaches bound h
    ⟨_, feasible_ofRat (valid.sol.feasible s hs), holds_ofRat meets⟩
  revert dual primal
  unfold Certificate.goal Certificate.primalBound Claim.Holds noWorseThan better
  cases c.claim with
  | infeasible =>
    intro dual _ x hx
    have : (ofRat 1 : K) ≤ ofRat 0 := ofRat_zero (K := K) ▸ dual _ rfl x hx
    exact absurd (ofRat_le.mp this) (by decide)
  | range lower upper =>
    cases c.problem.direction <;>
      exact fun dual primal =>
        ⟨fun _ h => dual _ (congrArg (Option.map _) h), fun _ h => primal _ (congrArg (Option.map _) h)⟩

end Vipr.Theory
