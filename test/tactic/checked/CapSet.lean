import Vipr.Tactic
import Cert.CapSet

/-!
A cap set in 𝔽₃³ has at most 9 points.

    vipr2lean prove cap_set_3.vipr.gz --name Cert.CapSet -o cap-set
-/

abbrev Point := Fin 3 × Fin 3 × Fin 3

/-- In 𝔽₃³, three distinct points are on a line exactly when they sum to zero. -/
def Collinear (p q r : Point) : Prop :=
  p.1 + q.1 + r.1 = 0 ∧ p.2.1 + q.2.1 + r.2.1 = 0 ∧ p.2.2 + q.2.2 + r.2.2 = 0

def IsCap (s : List Point) : Prop :=
  ∀ p ∈ s, ∀ q ∈ s, ∀ r ∈ s, p ≠ q → q ≠ r → p ≠ r → ¬Collinear p q r

def points : List Point :=
  (List.finRange 3).flatMap fun a => (List.finRange 3).flatMap fun b => (List.finRange 3).map fun c => (a, b, c)

/-- The third point of the line through two. -/
def third (p q : Point) : Point := (0 - p.1 - q.1, 0 - p.2.1 - q.2.1, 0 - p.2.2 - q.2.2)

theorem third_spec : ∀ p ∈ points, ∀ q ∈ points, p ≠ q → q ≠ third p q ∧ p ≠ third p q ∧ Collinear p q (third p q) := by
  unfold Collinear
  decide +kernel

theorem count_points : ∀ a b c, (points.map fun p => if (a, b, c) == p then 1 else 0).sum = 1 := by decide +kernel

theorem length_eq_sum (s : List Point) : s.length = (points.map fun p => s.count p).sum := by
  have sum_add (l : List Point) (f g : Point → Nat) : (l.map fun p => f p + g p).sum = (l.map f).sum + (l.map g).sum := by
    induction l <;> grind
  induction s with
  | nil => rfl
  | cons p s ih => simp only [List.count_cons, sum_add, count_points p.1 p.2.1 p.2.2, List.length_cons, ih]

theorem cap_set (s : List Point) (distinct : s.Nodup) (cap : IsCap s) : s.length ≤ 9 := by
  have once (p : Point) : s.count p ≤ 1 := List.nodup_iff_count.1 distinct p
  have line : ∀ p ∈ points, ∀ q ∈ points, p ≠ q → s.count p + s.count q + s.count (third p q) ≤ 2 := by
    intro p hp q hq ne
    have ⟨qr, pr, collinear⟩ := third_spec p hp q hq ne
    have absent : p ∉ s ∨ q ∉ s ∨ third p q ∉ s := by grind [IsCap]
    simp only [← List.count_eq_zero] at absent
    have := once p; have := once q; have := once (third p q)
    omega
  rw [length_eq_sum]
  vipr_check Cert.CapSet
