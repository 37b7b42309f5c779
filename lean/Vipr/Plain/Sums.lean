module

public import Vipr.Plain.Text

/-! A row as it is written, over `Int` or over the field, says what the row as data says. -/
@[expose] public section
namespace Vipr.Plain
universe u v
open Lean.Grind
attribute [local instance] Semiring.natCast Ring.intCast

variable {K : Type u} [Field K] {α : Type v} [∀ n, OfNat α n] [Add α] [Sub α] [Mul α] [Div α] [Neg α]

/-- A map into `K` that keeps sums and products, and division by the denominators that are `allowed`. -/
structure Embeds (f : α → K) (allowed : Nat → Prop) : Prop where
  ofNat : ∀ n : Nat, f (OfNat.ofNat n) = (n : K)
  add : ∀ a b, f (a + b) = f a + f b
  sub : ∀ a b, f (a - b) = f a - f b
  mul : ∀ a b, f (a * b) = f a * f b
  neg : ∀ a, f (-a) = -f a
  div : ∀ a d, allowed d → d ≠ 1 → f (a / OfNat.ofNat d) = f a / (d : K)

theorem embeds_id : Embeds (fun a : K => a) fun _ => True where
  ofNat := Semiring.ofNat_eq_natCast
  add _ _ := rfl
  sub _ _ := rfl
  mul _ _ := rfl
  neg _ := rfl
  div _ d _ _ := by rw [Semiring.ofNat_eq_natCast d]

theorem embeds_int : Embeds (fun a : Int => (a : K)) (· = 1) where
  ofNat := Ring.intCast_natCast
  add := Ring.intCast_add
  sub := Ring.intCast_sub
  mul := Ring.intCast_mul
  neg := Ring.intCast_neg
  div _ _ one other := (other one).elim

private theorem div_one (a : K) : a / ((1 : Nat) : K) = a := by
  rw [Semiring.natCast_one, Field.div_eq_mul_inv, Field.inv_one, Semiring.mul_one]

theorem negSucc_div (n : Nat) (d : K) : ((Int.negSucc n : Int) : K) / d = -(((n + 1 : Nat) : K) / d) := by
  rw [← Ring.intCast_natCast, Field.div_eq_mul_inv, Field.div_eq_mul_inv, ← Ring.neg_mul, ← Ring.intCast_neg]; rfl

variable {f : α → K} {allowed : Nat → Prop} (e : Embeds f allowed)
include e

theorem Embeds.number (n : Int) {d : Nat} (h : allowed d) : f (number n d) = (n : K) / (d : K) := by
  have top : f (n.rec (fun n => OfNat.ofNat n) fun n => -OfNat.ofNat (n + 1)) = (n : K) := by
    cases n with
    | ofNat n => exact (e.ofNat n).trans (Ring.intCast_natCast n).symm
    | negSucc n => exact (e.neg _).trans (by rw [e.ofNat, ← Ring.intCast_natCast, ← Ring.intCast_neg]; rfl)
  unfold Plain.number
  cases one : d.beq 1
  · exact (e.div _ d h (Nat.ne_of_beq_eq_false one)).trans (by rw [top])
  · rw [Nat.eq_of_beq_eq_true one, div_one]; exact top

theorem Embeds.times (n : Nat) {d : Nat} (h : allowed d) (x : α) : f (times n d x) = (n : K) / (d : K) * f x := by
  unfold Plain.times
  cases one : d.beq 1
  · exact (e.mul _ _).trans (by rw [e.div _ d h (Nat.ne_of_beq_eq_false one), e.ofNat])
  · rw [Nat.eq_of_beq_eq_true one, div_one]
    cases unit : n.beq 1
    · exact (e.mul _ _).trans (by rw [e.ofNat])
    · rw [Nat.eq_of_beq_eq_true unit, Semiring.natCast_one, Semiring.one_mul]

theorem Embeds.first {q : Rat} (h : allowed q.den) (x : α) : f (first q x) = ofRat q * f x := by
  unfold Plain.first ofRat
  cases q.num with
  | ofNat n => exact (e.times n h x).trans (by rw [← Ring.intCast_natCast n]; rfl)
  | negSucc n =>
    show f (Bool.rec _ _ _) = _
    cases unit : n.beq 0 && q.den.beq 1
    · exact (e.mul _ _).trans (by rw [e.number _ h])
    · simp only [Bool.and_eq_true, Nat.beq_eq] at unit
      rw [unit.1, unit.2, negSucc_div, div_one, Semiring.natCast_one, Ring.neg_mul, Semiring.one_mul]
      exact e.neg x

theorem Embeds.next (sum : α) {q : Rat} (h : allowed q.den) (x : α) : f (next sum q x) = f sum + ofRat q * f x := by
  unfold Plain.next ofRat
  cases q.num with
  | ofNat n => exact (e.add _ _).trans (by rw [e.times n h, ← Ring.intCast_natCast n]; rfl)
  | negSucc n => exact (e.sub _ _).trans (by rw [e.times _ h, negSucc_div, Ring.neg_mul, Ring.sub_eq_add_neg])

theorem Embeds.sum {y : Nat → α} {x : Nat → K} {ts : List Term}
    (h : ∀ t ∈ ts, allowed t.coefficient.den ∧ f (y t.column) = x t.column) : f (sum y ts) = value x ts := by
  have rest (us : List Term) (sub : us ⊆ ts) (s : α) : f (sumFrom y us s) = f s + value x us := by
    induction us generalizing s with
    | nil => exact (Semiring.add_zero _).symm
    | cons t us ih =>
      obtain ⟨mem, sub⟩ := List.cons_subset.1 sub
      exact (ih sub _).trans (by rw [e.next _ (h t mem).1, (h t mem).2, Semiring.add_assoc]; rfl)
  match ts with
  | [] => exact (e.ofNat 0).trans Semiring.natCast_zero
  | t :: us =>
    have head := h t List.mem_cons_self
    exact (rest us (List.subset_cons_self _ _) _).trans (by rw [e.first head.1, head.2]; rfl)

theorem Embeds.relation [LE α] [LE K] (le : ∀ a b, f a ≤ f b ↔ a ≤ b) (eq : ∀ a b, f a = f b ↔ a = b)
    {y : Nat → α} {x : Nat → K} {r : Row} (rhs : allowed r.rhs.den)
    (lhs : ∀ t ∈ r.lhs, allowed t.coefficient.den ∧ f (y t.column) = x t.column) : relation y r ↔ r.Holds x := by
  unfold Row.Holds ofRat
  rw [← e.sum lhs, ← e.number _ rhs]
  obtain ⟨_, _, sense, _⟩ := r
  cases sense
  · exact (le _ _).symm
  · exact (eq _ _).symm
  · exact (le _ _).symm

end Vipr.Plain
