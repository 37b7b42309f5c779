module

public import Vipr.Theory.Text

/-!
# From written-out theorems to a formula

An export states a formula as comparisons of integers, with one side of each disjunction picked, cut into tactic calls
and those into theorems. `Formula.of_written` gives the formula from them, once the kernel finds the text right.
-/
@[expose] public section
namespace Vipr.Theory

/-- The comparisons of a formula, and then `rest`. Each disjunction takes the next pick: the index of its true side. -/
def Formula.comparisons : Formula → (rest : List Nat → List Prop) → (picks : List Nat) → List Prop
  | flag b, rest, picks => bif b then rest picks else False :: rest picks
  | compare left relation right, rest, picks => comparisonText left relation right :: rest picks
  | integer sum, rest, picks => integerText sum :: rest picks
  | less i k, rest, picks => (Int.ofNat i < Int.ofNat k) :: rest picks
  | and p q, rest, picks => p.comparisons (q.comparisons rest) picks
  | or p q, rest, picks =>
    match picks with
    | (n + 1) :: picks => q.comparisons rest (n :: picks)
    | _ :: picks | picks => p.comparisons rest picks

def Conjunction : List Prop → Prop
  | [] => True
  | [p] => p
  | p :: ps => p ∧ Conjunction ps

/-- Replaces each run of the given lengths by its conjunction. -/
def group : List Nat → List Prop → List Prop
  | [], ps => ps
  | n :: lengths, ps => Conjunction (ps.take n) :: group lengths (ps.drop n)

/-- `calls` counts the comparisons of each call, and `theorems` the calls of each theorem. -/
@[irreducible] def Formula.Written (φ : Formula) (picks calls theorems : List Nat) : Prop :=
  Conjunction (group theorems (group calls (φ.comparisons (fun _ => []) picks)))

private theorem conjunction_iff : ∀ {ps : List Prop}, Conjunction ps ↔ ∀ p ∈ ps, p
  | [] | [_] => by
    simp only [Conjunction, List.forall_mem_cons, List.not_mem_nil, false_imp_iff, implies_true, and_true]
  | _ :: q :: ps => by rw [List.forall_mem_cons, ← conjunction_iff (ps := q :: ps)]; exact Iff.rfl

private theorem of_group {lengths : List Nat} {ps : List Prop} (h : ∀ p ∈ group lengths ps, p) : ∀ p ∈ ps, p := by
  induction lengths generalizing ps with
  | nil => exact h
  | cons n _ ih =>
    have ⟨first, later⟩ := List.forall_mem_cons.mp h
    rw [← List.take_append_drop n ps]
    exact List.forall_mem_append.mpr ⟨conjunction_iff.mp first, ih later⟩

private theorem of_comparisons {φ : Formula} {rest : List Nat → List Prop} {picks : List Nat}
    (h : ∀ p ∈ φ.comparisons rest picks, p) : φ.Holds ∧ ∃ picks, ∀ p ∈ rest picks, p := by
  induction φ generalizing rest picks with
  | flag b =>
    cases b
    · exact (List.forall_mem_cons.mp h).1.elim
    · exact ⟨rfl, _, h⟩
  | compare => exact (List.forall_mem_cons.mp h).imp comparisonText_iff.mp (⟨_, ·⟩)
  | integer => exact (List.forall_mem_cons.mp h).imp integerText_iff.mp (⟨_, ·⟩)
  | less => exact (List.forall_mem_cons.mp h).imp Int.ofNat_lt.mp (⟨_, ·⟩)
  | and p q left right =>
    have ⟨hp, _, h⟩ := left h
    exact (right h).imp_left (⟨hp, ·⟩)
  | or p q left right =>
    match picks, h with
    | [], h | 0 :: _, h => exact (left h).imp_left .inl
    | (_ + 1) :: _, h => exact (right h).imp_left .inr

theorem Formula.of_written {φ : Formula} (picks calls theorems : List Nat) {text : Prop} (proof : text)
    (same : text = φ.Written picks calls theorems) : φ.Holds := by
  rw [same, Written, conjunction_iff] at proof
  exact (of_comparisons (of_group (of_group proof))).1

end Vipr.Theory
