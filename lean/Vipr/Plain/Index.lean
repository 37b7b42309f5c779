module

public import Vipr.Plain.Claim
public import Vipr.Plain.Sums

/-! For a problem too large to write out as hypotheses: its rows and variables by index. -/
@[expose] public section
namespace Vipr.Plain
universe u

/-- Row `i` of rows that are kept in chunks. It skips whole chunks, so Lean can evaluate it for any `i`. -/
def rowAt : List (List Row) → Nat → Row
  | [], _ => ⟨"", [], .ge, 0⟩
  | chunk :: rest, i => if h : i < chunk.length then chunk[i] else rowAt rest (i - chunk.length)

def rowCount (chunks : List (List Row)) : Nat := (chunks.map List.length).sum

theorem getElem?_flatten_eq_rowAt {chunks : List (List Row)} {i : Nat} (h : i < rowCount chunks) :
    chunks.flatten[i]? = some (rowAt chunks i) := by
  induction chunks generalizing i with
  | nil => exact absurd h (Nat.not_lt_zero i)
  | cons chunk rest ih =>
    have h : i < chunk.length + rowCount rest := h
    rw [List.flatten_cons, List.getElem?_append, rowAt]
    split
    next inside => exact List.getElem?_eq_getElem inside
    next => exact ih (by omega)

/-- `rowCount`, with recursors, which the kernel unfolds fastest. -/
noncomputable def countRows (chunks : List (List Row)) : Nat :=
  chunks.rec (nat_lit 0) fun chunk _ rest => Nat.add (chunk.rec (nat_lit 0) fun _ _ n => Nat.add n (nat_lit 1)) rest

theorem rowCount_eq {chunks : List (List Row)} {count : Nat} (h : (countRows chunks).beq count = true) :
    rowCount chunks = count := by
  obtain rfl := Nat.eq_of_beq_eq_true h
  clear h
  induction chunks with
  | nil => rfl
  | cons chunk rest ih =>
    refine congr (f₁ := Nat.add chunk.length) (congrArg Nat.add ?_) ih
    induction chunk with
    | nil => rfl
    | cons _ _ ih => exact congrArg Nat.succ ih

/-- `count` is a numeral, which `same` checks. -/
theorem forall_rows_iff {rows : List Row} {chunks : List (List Row)} {count : Nat} (flat : rows = chunks.flatten)
    (same : rowCount chunks = count) (holds : Row → Prop) :
    (∀ r ∈ rows, holds r) ↔ ∀ i < count, holds (rowAt chunks i) := by
  subst same flat
  refine ⟨fun h i inside => h _ (List.mem_of_getElem? (getElem?_flatten_eq_rowAt inside)), fun h r mem => ?_⟩
  obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem mem
  have counted : i < rowCount chunks := by rwa [List.length_flatten] at inside
  have same := (List.getElem?_eq_getElem inside).symm.trans (getElem?_flatten_eq_rowAt counted)
  exact Option.some.inj same ▸ h i counted

/-- Feasibility, with the rows by index. -/
theorem feasible_iff {K : Type u} [Lean.Grind.Field K] [LE K] {p : Problem} {chunks : List (List Row)}
    {count : Nat} (rows : p.rows = chunks.flatten) (same : rowCount chunks = count) (x : Nat → K) :
    p.Feasible x ↔ (∀ j ∈ p.integers, IsInteger (x j)) ∧ ∀ i < count, (rowAt chunks i).Holds x :=
  and_congr Iff.rfl (forall_rows_iff rows same _)

section
open Lean.Grind
variable {K : Type u} [Field K] [LE K]

/-- A row holds exactly when its text does, such as `2 * x 0 - x 3 ≥ 1`. The left side unfolds to that text. -/
theorem relation_iff (x : Nat → K) (r : Row) : relation x r ↔ r.Holds x :=
  embeds_id.relation (fun _ _ => Iff.rfl) (fun _ _ => Iff.rfl) trivial fun _ _ => ⟨trivial, rfl⟩

/-- A row on the objective, with the objective first, and negated back if the model maximises. -/
def objectiveMeets (negated : Bool) (r : Row) (x : Nat → K) : Prop :=
  let (objective, r) := if negated then (-value x r.lhs, r.negate) else (value x r.lhs, r)
  match r.sense with
  | .le => objective ≤ ofRat r.rhs
  | .eq => objective = ofRat r.rhs
  | .ge => objective ≥ ofRat r.rhs

variable [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K] [OrderedRing K]

theorem objectiveMeets_of_holds {r : Row} {x : Nat → K} (h : r.Holds x) : ∀ negated, objectiveMeets negated r x
  | false => h
  | true => by
    have h := h.negate
    rwa [Row.Holds, show value x r.negate.lhs = -value x r.lhs from value_negate x r.lhs] at h

theorem reached_by_index {c : Claim} {p : Problem} (h : c.Holds K p) (negated : Bool) (finite : (c.reached p).isSome) :
    ∃ x : Nat → K, p.Feasible x ∧ objectiveMeets negated ((c.reached p).get finite) x :=
  (h.reached (Option.some_get finite).symm).imp fun _ => And.imp_right (objectiveMeets_of_holds · negated)
end

end Vipr.Plain
