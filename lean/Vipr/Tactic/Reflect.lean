module

public import Vipr.Tactic.Check

/-!
The lemmas by which `vipr_check` reads a hypothesis over `Nat`, `Int` or `Rat` as a `Fact`, one for each form of term.
The tactic applies them with every argument given, so the order of the arguments matters.
-/
@[expose] public noncomputable section
namespace Vipr.Tactic

/-- The atoms' values: from `ints` for those in the set `integers`, and from `rats` for the rest. -/
def point (integers : Nat) (ints : Lean.RArray Int) (rats : Lean.RArray Rat) (i : Nat) : Rat :=
  bif integers.testBit i then ints.get i else rats.get i

theorem point_integer (integers ints rats) (i : Nat) (h : Nat.testBit integers i) : ∃ z : Int, point integers ints rats i = z :=
  ⟨ints.get i, by rw [point, h, cond_true]⟩

/-- A type of number inside `Rat`. -/
structure Carrier (α : Type) [Zero α] [Add α] [Mul α] [LE α] [LT α] where
  cast : α → Rat
  cast_add : ∀ a b, cast (a + b) = cast a + cast b
  cast_mul : ∀ a b, cast (a * b) = cast a * cast b
  cast_le : ∀ {a b}, cast a ≤ cast b ↔ a ≤ b
  cast_lt : ∀ {a b}, cast a < cast b ↔ a < b

def nat : Carrier Nat := ⟨Nat.cast, Rat.natCast_add, Rat.natCast_mul, Rat.natCast_le_natCast, Rat.natCast_lt_natCast⟩
def int : Carrier Int := ⟨Int.cast, Rat.intCast_add, Rat.intCast_mul, Rat.intCast_le_intCast, Rat.intCast_lt_intCast⟩
def rat : Carrier Rat := ⟨fun q => q, fun _ _ => rfl, fun _ _ => rfl, Iff.rfl, Iff.rfl⟩

namespace Carrier
variable {α : Type} [Zero α] [Add α] [Mul α] [LE α] [LT α] (c : Carrier α) (v : Nat → Rat)

/-- The term `a` is the expression `s`. A structure, so that the kernel compares its arguments and never unfolds it. -/
structure Is (a : α) (s : Linear) : Prop where
  same : c.cast a = s.eval v

theorem const (a : α) : c.Is v a (.const (c.cast a)) := ⟨rfl⟩

theorem sum_nil (l : List α) (h : l = []) : c.Is v l.sum (.const (c.cast 0)) := ⟨h ▸ rfl⟩

theorem sum_cons (l : List α) (a : α) (rest : List α) (h : l = a :: rest) (s t : Linear) (ha : c.Is v a s)
    (hrest : c.Is v rest.sum t) : c.Is v l.sum (.add s t) :=
  ⟨by rw [h, List.sum_cons, c.cast_add, ha.same, hrest.same]; rfl⟩

theorem mul_left (k a : α) (s : Linear) (h : c.Is v a s) : c.Is v (k * a) (.scale (c.cast k) s) :=
  ⟨by rw [c.cast_mul, h.same]; rfl⟩

theorem mul_right (k a : α) (s : Linear) (h : c.Is v a s) : c.Is v (a * k) (.scale (c.cast k) s) :=
  ⟨by rw [c.cast_mul, h.same, Rat.mul_comm]; rfl⟩

variable (a b : α) (s t : Linear) (ha : c.Is v a s) (hb : c.Is v b t)
include ha hb

theorem add : c.Is v (a + b) (.add s t) := ⟨by rw [c.cast_add, ha.same, hb.same]; rfl⟩

private theorem weak (h : c.cast a ≤ c.cast b) : Fact.Holds v ⟨.sub t s, false⟩ :=
  (Rat.le_iff_sub_nonneg _ _).1 (ha.same ▸ hb.same ▸ h)

private theorem strict (h : c.cast a < c.cast b) : Fact.Holds v ⟨.sub t s, true⟩ :=
  (Rat.lt_iff_sub_pos _ _).1 (ha.same ▸ hb.same ▸ h)

theorem le (h : a ≤ b) : Fact.Holds v ⟨.sub t s, false⟩ := weak c v a b s t ha hb (c.cast_le.2 h)
theorem lt (h : a < b) : Fact.Holds v ⟨.sub t s, true⟩ := strict c v a b s t ha hb (c.cast_lt.2 h)
theorem eq (h : a = b) : Fact.Holds v ⟨.sub t s, false⟩ := weak c v a b s t ha hb (h ▸ Rat.le_refl)
theorem eq_symm (h : b = a) : Fact.Holds v ⟨.sub t s, false⟩ := c.eq v a b s t ha hb h.symm
theorem not_lt (h : ¬b < a) : Fact.Holds v ⟨.sub t s, false⟩ := weak c v a b s t ha hb (Rat.not_lt.1 (mt c.cast_lt.1 h))
theorem not_le (h : ¬b ≤ a) : Fact.Holds v ⟨.sub t s, true⟩ := strict c v a b s t ha hb (Rat.not_le.1 (mt c.cast_le.1 h))
end Carrier

section
variable (v : Nat → Rat)

theorem nothing : Fact.Holds v ⟨.const 0, false⟩ := Rat.le_refl

theorem int_sub (a b : Int) (s t) (ha : int.Is v a s) (hb : int.Is v b t) : int.Is v (a - b) (.sub s t) :=
  ⟨(Rat.intCast_sub a b).trans (congr (congrArg _ ha.same) hb.same)⟩

theorem rat_sub (a b : Rat) (s t) (ha : rat.Is v a s) (hb : rat.Is v b t) : rat.Is v (a - b) (.sub s t) :=
  ⟨by rw [Linear.eval, ← ha.same, ← hb.same]; rfl⟩

def minusOne : Rat := -1

theorem rat_neg (a : Rat) (s) (h : rat.Is v a s) : rat.Is v (-a) (.scale minusOne s) :=
  ⟨by rw [Linear.eval, ← h.same, minusOne, Rat.neg_mul, Rat.one_mul]; rfl⟩

theorem int_neg (a : Int) (s) (h : int.Is v a s) : int.Is v (-a) (.scale minusOne s) :=
  ⟨(Rat.intCast_neg a).trans (rat_neg v a s ⟨h.same⟩).same⟩

theorem rat_div (k a : Rat) (s) (h : rat.Is v a s) : rat.Is v (a / k) (.scale k⁻¹ s) :=
  Rat.div_def a k ▸ rat.mul_right v k⁻¹ a s h

theorem int_of_nat (a : Nat) (s) (h : nat.Is v a s) : int.Is v (a : Int) s := ⟨(Rat.intCast_natCast a).trans h.same⟩
theorem rat_of_nat (a : Nat) (s) (h : nat.Is v a s) : rat.Is v (a : Rat) s := ⟨h.same⟩
theorem rat_of_int (a : Int) (s) (h : int.Is v a s) : rat.Is v (a : Rat) s := ⟨h.same⟩
end

variable (integers : Nat) (ints : Lean.RArray Int) (rats : Lean.RArray Rat) (i : Nat)

theorem int_atom (a : Int) (kind : integers.testBit i = true) (h : ints.get i = a) :
    int.Is (point integers ints rats) a (.atom i) := ⟨by rw [Linear.eval, point, kind, h]; rfl⟩

theorem nat_atom (a : Nat) (kind : integers.testBit i = true) (h : ints.get i = Int.ofNat a) :
    nat.Is (point integers ints rats) a (.atom i) :=
  ⟨(Rat.intCast_natCast a).symm.trans (int_atom integers ints rats i _ kind h).same⟩

theorem rat_atom (a : Rat) (kind : integers.testBit i = false) (h : rats.get i = a) :
    rat.Is (point integers ints rats) a (.atom i) := ⟨by rw [Linear.eval, point, kind, h]; rfl⟩

end Vipr.Tactic
