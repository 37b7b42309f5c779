module

public import Vipr.Tactic.Reflect.Linear

/-!
The rules by which the tactic derives one linear inequality from others. It applies the lemmas of this folder with
every argument given, so their order matters. The statements are structures so that the kernel compares their
arguments, and never unfolds them.
-/
@[expose] public noncomputable section
namespace Vipr.Reflect
open Lean.Grind
attribute [local instance] Semiring.natCast Ring.intCast

universe u
variable (c : Frame.{u})

/-- `0 ≤ e`, or `0 < e` if it is strict. -/
structure Nonneg (e : Linear) (strict : Bool) : Prop where
  weak : 0 ≤ e.eval c
  ne : strict = true → e.eval c ≠ 0

theorem Nonneg.zero : Nonneg c (.const 0) false :=
  ⟨by rw [Linear.eval, ofRat_zero]; exact Std.le_refl _, nofun⟩

theorem Nonneg.add (a b : Linear) (s t : Bool) (ha : Nonneg c a s) (hb : Nonneg c b t) :
    Nonneg c (a.add b) (s || t) := by
  obtain ⟨_, _⟩ := ha
  obtain ⟨_, _⟩ := hb
  constructor <;> simp only [Linear.eval, Bool.or_eq_true] <;> grind only

theorem Nonneg.scale (k : Rat) (a : Linear) (s : Bool) (pos : isPositive k = true) (h : Nonneg c a s) :
    Nonneg c (a.scale k) s := by
  have pos := isPositive_sound (c := c) pos
  refine ⟨OrderedRing.mul_nonneg (Std.le_of_lt pos) h.weak, fun strict => ?_⟩
  exact (Std.ne_of_lt (OrderedRing.mul_pos pos (Std.lt_of_le_of_ne h.weak (h.ne strict).symm))).symm

/-- Whether `b` exceeds `a` by a constant, and by enough for its strictness. -/
def follows (a : Linear) (s : Bool) (b : Linear) (t : Bool) : Bool :=
  (b.sub a).isConstant && (s || !t).rec (isPositive (b.sub a).constant) (isNonneg (b.sub a).constant)

theorem Nonneg.weaken (a : Linear) (s : Bool) (b : Linear) (t : Bool) (ok : follows a s b t = true)
    (h : Nonneg c a s) : Nonneg c b t := by
  obtain ⟨same, enough⟩ := Bool.and_eq_true_iff.1 ok
  have gap : b.eval c - a.eval c = _ := Linear.eval_of_isConstant same
  obtain ⟨_, _⟩ := h
  cases easy : s || !t <;> rw [easy] at enough
  · have := isPositive_sound (c := c) enough
    constructor <;> grind only
  · have := isNonneg_sound (c := c) enough
    have : t = true → s = true := by revert easy; cases s <;> cases t <;> simp
    constructor <;> grind only

/-- An integer above -1 is at least 0. -/
theorem Nonneg.round (a : Linear) (s : Bool) (b : Linear)
    (ok : (follows a s (b.add (.const 1)) true && b.isInteger c) = true) (h : Nonneg c a s) : Nonneg c b false := by
  obtain ⟨above, integer⟩ := Bool.and_eq_true_iff.1 ok
  obtain ⟨z, same⟩ := Linear.integer integer
  obtain ⟨weak, ne⟩ := h.weaken c _ _ _ _ above
  simp only [Linear.eval, same, ofRat_one, ← Ring.intCast_one (α := c.K), ← Ring.intCast_add] at weak ne
  rw [← Ring.intCast_zero] at weak ne
  have : z + 1 ≠ 0 := fun zero => ne trivial (by rw [zero])
  have := intCast_le.1 weak
  exact ⟨by rw [same, ← Ring.intCast_zero, intCast_le]; omega, nofun⟩

def derives (a : Linear) (s : Bool) (k : Rat) (b : Linear) (t : Bool) : Bool :=
  isPositive k && (follows (a.scale k) s b t || !t && (follows (a.scale k) s (b.add (.const 1)) true && b.isInteger c))

/-- The one step that the tactic takes: add a known inequality, scale the sum, and weaken or round it. -/
theorem Nonneg.derive (a : Linear) (s : Bool) (known : Linear) (r : Bool) (k : Rat) (b : Linear) (t : Bool)
    (ok : derives c (a.add known) (s || r) k b t = true) (hk : Nonneg c known r) (h : Nonneg c a s) : Nonneg c b t := by
  obtain ⟨pos, ok⟩ := Bool.and_eq_true_iff.1 ok
  have sum := (h.add c _ _ _ _ hk).scale c k _ _ pos
  obtain weaker | rounded := Bool.or_eq_true_iff.1 ok
  · exact sum.weaken c _ _ _ _ weaker
  · obtain ⟨weak, rounded⟩ := Bool.and_eq_true_iff.1 rounded
    cases t
    · exact sum.round c _ _ _ rounded
    · cases weak

theorem Nonneg.absurd (a : Linear) (s : Bool) (known : Linear) (r : Bool)
    (ok : follows (a.add known) (s || r) (.const 0) true = true) (hk : Nonneg c known r) (h : Nonneg c a s) : False :=
  ((h.add c _ _ _ _ hk).weaken c _ _ _ _ ok).ne rfl ofRat_zero

/-- `p` is the product of `a` and `b`. -/
structure Product (p a b : Linear) : Prop where
  same : p.eval c = a.eval c * b.eval c

/-- McCormick's inequality: the product of `i * a - l ≥ 0` and `j * b - m ≥ 0`. -/
theorem Product.nonneg (p a b : Linear) (i l j m : Rat) (h : Product c p a b)
    (ha : Nonneg c ((a.scale i).sub (.const l)) false) (hb : Nonneg c ((b.scale j).sub (.const m)) false) :
    Nonneg c (((p.scale (i * j)).add (.const (l * m))).sub ((a.scale (i * m)).add (b.scale (j * l)))) false := by
  have := OrderedRing.mul_nonneg ha.weak hb.weak
  refine ⟨Std.le_trans this (Std.le_of_eq ?_), nofun⟩
  simp only [Linear.eval, ofRat_mul, h.same]
  grind only

end Vipr.Reflect
