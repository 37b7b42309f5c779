module

public import Vipr.Tactic.Reflect.Derive

/-!
The last step of `vipr`: facts that are a problem's rows give a feasible point, which the solver's claim rules out.
A strict fact `e > 0` is the row `e - ε ≥ 0`, for one slack column `ε`. It holds for every small enough positive `ε`,
so a claim that the maximum of `ε` is at most 0 refutes it.
-/
@[expose] public noncomputable section
namespace Vipr.Reflect
open Lean.Grind
attribute [local instance] Semiring.natCast Ring.intCast

universe u
variable (c : Frame.{u})

inductive Relation | ge | gt | eq

structure Fact where
  terms : List Term
  relation : Relation
  bound : Rat

def Fact.Holds (f : Fact) : Prop :=
  match f.relation with
  | .ge => ofRat f.bound ≤ value c.value f.terms
  | .gt => ofRat f.bound < value c.value f.terms
  | .eq => value c.value f.terms = ofRat f.bound

structure Facts (l : List Fact) : Prop where
  hold : ∀ f ∈ l, f.Holds c

def append {α : Type _} (a b : List α) : List α := a.rec b fun x _ rest => x :: rest

theorem append_eq {α : Type _} (a b : List α) : append a b = a ++ b := by
  induction a with
  | nil => rfl
  | cons x a ih => exact congrArg (x :: ·) ih

theorem Facts.append (a b : List Fact) (ha : Facts c a) (hb : Facts c b) : Facts c (append a b) :=
  ⟨append_eq a b ▸ List.forall_mem_append.2 ⟨ha.hold, hb.hold⟩⟩

theorem Facts.nil : Facts c [] := ⟨nofun⟩

theorem Facts.ge (ts : List Term) (b : Rat) (h : Nonneg c (.row ts b) false) : Facts c [⟨ts, .ge, b⟩] :=
  ⟨List.forall_mem_singleton.2 (OrderedAdd.sub_nonneg_iff.1 h.weak)⟩

theorem Facts.gt (ts : List Term) (b : Rat) (h : Nonneg c (.row ts b) true) : Facts c [⟨ts, .gt, b⟩] :=
  ⟨List.forall_mem_singleton.2 (OrderedAdd.sub_pos_iff.1 (Std.lt_of_le_of_ne h.weak (h.ne rfl).symm))⟩

theorem Facts.eq (ts : List Term) (b : Rat) (above : Nonneg c (.row ts b) false)
    (below : Nonneg c (.sub (.const 0) (.row ts b)) false) : Facts c [⟨ts, .eq, b⟩] := by
  have above := above.weak
  have below := below.weak
  simp only [Linear.eval, ofRat_zero] at above below
  exact ⟨List.forall_mem_singleton.2 (show value c.value ts = ofRat b by grind only)⟩

def sameRat (p q : Rat) : Bool :=
  (Nat.beq p.2 q.2).rec false <|
    p.1.rec (fun m => q.1.rec (Nat.beq m) fun _ => false) fun m => q.1.rec (fun _ => false) (Nat.beq m)

def zipAll {α β : Type} (p : α → β → Bool) (as : List α) : List β → Bool :=
  as.rec (fun bs => bs.rec true fun _ _ _ => false) fun a _ rest bs =>
    bs.rec false fun b bs _ => (p a b).rec false (rest bs)

variable (atomOf : Lean.RArray Nat) (slack : Nat)

def sameTerms : List Term → List Term → Bool :=
  zipAll fun t u => (Nat.beq t.1 slack).rec ((Nat.beq (atomOf.get t.1) u.1).rec false (sameRat t.2 u.2)) false

def isRow (r : Row) (f : Fact) : Bool :=
  (sameRat r.rhs f.3).rec false <| f.2.rec
    (r.sense.rec false false (sameTerms atomOf slack r.lhs f.1))
    (r.sense.rec false false <| r.lhs.rec false fun t ts _ =>
      Nat.beq t.1 slack && sameRat t.2 (-1) && sameTerms atomOf slack ts f.1)
    (r.sense.rec false (sameTerms atomOf slack r.lhs f.1) false)

/-- Whether the row is false at every point whose slack is positive. -/
def excludes (r : Row) : Bool :=
  match r.lhs, r.sense with
  | [], .ge => isPositive r.rhs
  | [t], .le => Nat.beq t.1 slack && isPositive t.2 && isNonneg (-r.rhs)
  | _, _ => false

def refutes (claim : Claim) (p : Problem) (facts : List Fact) : Bool :=
  excludes slack (claim.bound p) && every (fun j => !Nat.beq j slack && c.isInteger (atomOf.get j)) p.integers &&
    zipAll (isRow atomOf slack) p.rows facts

private def point (ε : c.K) (j : Nat) : c.K := (Nat.beq j slack).rec (c.value (atomOf.get j)) ε

private theorem sameRat_sound {p q : Rat} (h : sameRat p q = true) : p = q := by
  obtain ⟨den, num⟩ := guard_iff.1 h
  refine Rat.ext ?_ (Nat.eq_of_beq_eq_true den)
  cases hp : p.num <;> cases hq : q.num <;> rw [hp, hq] at num <;> first | cases num | rw [Nat.eq_of_beq_eq_true num]

variable {c atomOf slack}

private theorem sameTerms_sound {ts us : List Term} (h : sameTerms atomOf slack ts us = true) (ε : c.K) :
    value (point c atomOf slack ε) ts = value c.value us := by
  induction ts generalizing us with
  | nil => cases us; rfl; cases h
  | cons t ts ih =>
    obtain _ | ⟨u, us⟩ := us
    · cases h
    obtain ⟨head, tail⟩ := guard_iff.1 h
    dsimp only at head
    cases other : Nat.beq t.1 slack <;> rw [other] at head
    · obtain ⟨atom, coefficient⟩ := guard_iff.1 head
      rw [value, value, ih tail, point, other, sameRat_sound coefficient, Nat.eq_of_beq_eq_true atom]
    · cases head

private theorem isRow_sound {r : Row} {f : Fact} (h : isRow atomOf slack r f = true) (holds : f.Holds c) :
    ∃ d : c.K, 0 < d ∧ ∀ ε, ε ≤ d → r.Holds (point c atomOf slack ε) := by
  obtain ⟨_, lhs, sense, rhs⟩ := r
  obtain ⟨terms, relation, bound⟩ := f
  obtain ⟨same, h⟩ := guard_iff.1 h
  obtain rfl : rhs = bound := sameRat_sound same
  cases relation <;> cases sense <;> try contradiction
  case ge.ge | eq.eq =>
    exact ⟨1, OrderedRing.zero_lt_one, fun ε _ => by simp only [Row.Holds, sameTerms_sound h]; exact holds⟩
  obtain _ | ⟨t, ts⟩ := lhs
  · cases h
  simp only [Bool.and_eq_true] at h
  refine ⟨_, OrderedAdd.sub_pos_iff.2 holds, fun ε small => ?_⟩
  simp only [Row.Holds, value, sameTerms_sound h.2, sameRat_sound h.1.2, ofRat_negate, ofRat_one] at small ⊢
  simp only [point, h.1.1]
  clear h same; grind only

private theorem rows_sound {rows : List Row} {facts : List Fact} (h : zipAll (isRow atomOf slack) rows facts = true)
    (hold : ∀ f ∈ facts, f.Holds c) : ∃ d : c.K, 0 < d ∧ ∀ ε, ε ≤ d → ∀ r ∈ rows, r.Holds (point c atomOf slack ε) := by
  induction rows generalizing facts with
  | nil => exact ⟨1, OrderedRing.zero_lt_one, nofun⟩
  | cons r rows ih =>
    obtain _ | ⟨f, facts⟩ := facts
    · cases h
    obtain ⟨head, tail⟩ := guard_iff.1 h
    obtain ⟨d, pos, first⟩ := isRow_sound head (hold f List.mem_cons_self)
    obtain ⟨e, pos', rest⟩ := ih tail (List.forall_mem_cons.1 hold).2
    obtain le | le := Std.le_total (a := d) (b := e)
    · exact ⟨d, pos, fun ε small => List.forall_mem_cons.2 ⟨first ε small, rest ε (Std.le_trans small le)⟩⟩
    · exact ⟨e, pos', fun ε small => List.forall_mem_cons.2 ⟨first ε (Std.le_trans small le), rest ε small⟩⟩

variable (c atomOf slack)

/-- Column `j` is the atom `atomOf.get j`, but for the column `slack`, which a problem with no strict fact lacks. -/
theorem refute (claim : Claim) (p : Problem) (facts : List Fact) (holds : claim.Holds c.K p) (given : Facts c facts)
    (ok : refutes c atomOf slack claim p facts = true) : False := by
  simp only [refutes, Bool.and_eq_true] at ok
  obtain ⟨⟨excluded, integers⟩, rows⟩ := ok
  obtain ⟨ε, pos, hold⟩ := rows_sound rows given.hold
  have feasible : p.Feasible (point c atomOf slack ε) := by
    refine ⟨fun j mem => ?_, hold ε (Std.le_refl _)⟩
    have := every_mem integers j mem
    simp only [Bool.and_eq_true, Bool.not_eq_true'] at this
    rw [point, this.1]
    exact Frame.integer this.2
  have within := holds.bound feasible
  clear hold feasible rows integers
  unfold excludes at excluded
  split at excluded
  next lhs sense =>
    simp only [Row.Holds, lhs, sense, value] at within
    exact Std.not_le.2 (isPositive_sound excluded) within
  next t lhs sense =>
    simp only [Bool.and_eq_true] at excluded
    have above := OrderedRing.mul_pos (isPositive_sound excluded.1.2) pos
    have below := isNonneg_sound (c := c) excluded.2
    simp only [Row.Holds, lhs, sense, value, point, excluded.1.1, ofRat_negate] at within below
    clear lhs sense excluded; grind only
  next => cases excluded

end Vipr.Reflect
