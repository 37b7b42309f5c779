import Vipr.Tactic

/-! The goals of test/goals, as other people would write them. A theorem whose name starts with `false` is false. -/

abbrev total {n : Nat} (f : Fin n → Nat) : Nat := ((List.finRange n).map f).sum

theorem coins_exists : ¬∃ a b : Nat, 7*a + 11*b = 59 := by vipr
theorem coins_large (a b c : Nat) : 12*a + 19*b + 28*c ≠ 101 := by vipr
theorem false_coins (a b c : Nat) (h : a * 6 + b * 9 + c * 20 = 58) : a = 0 := by vipr
theorem parity_system (x y z w : Int) (h : 3*x + 6*y = 2*z + 1) (k : z = 3*w) : False := by vipr
theorem parity_divides (n m : Int) (h : 4 ∣ n + 1) (k : 6 ∣ m) : n ≠ m := by vipr
theorem remainders (n : Nat) (h₁ : n % 3 = 2) (h₂ : n % 5 = 3) (h₃ : n % 7 = 2) : n % 105 = 23 := by vipr
theorem division_nested (n : Nat) : n / 2 / 3 = n / 6 := by vipr
theorem division_negative (x : Int) (h : x < 0) : x / 3 < 0 ∧ 0 ≤ x % 3 := by vipr
theorem false_subtraction (a b : Nat) : a - b + b = a := by vipr
theorem triangle (x y z : Int) : (x - z).natAbs ≤ (x - y).natAbs + (y - z).natAbs := by vipr
theorem lattice (a b c : Nat) : min a (max b c) = max (min a b) (min a c) := by vipr
theorem words (x y : Nat) (h : x < 2^32) (k : y < 2^32) : (x + y) % 2^32 < x ↔ 2^32 ≤ x + y := by vipr
theorem huge (x : Int) (h : 10^30 < 3 * x) : 333333333333333333333333333334 ≤ x := by vipr
theorem thin_three (x y z : Int) (h₁ : 1 ≤ 5*x - 5*y + 10*z) (h₂ : 5*x - 5*y + 10*z ≤ 4) : False := by vipr
theorem thin_shifted (x y z : Int) (h₁ : 27 ≤ 11*(x + z) + 13*y) (h₂ : 11*(x + z) + 13*y ≤ 45)
    (h₃ : -10 ≤ 7*(x + z) - 9*y) (h₄ : 7*(x + z) - 9*y ≤ 4) : False := by vipr

theorem rationals (x y : Rat) (n : Nat) (h : x / 2 + 0.25 * y < n) (k : 3 < x) (j : 2 ≤ y) : 3 ≤ n := by vipr
theorem false_between (x : Rat) (h : 0 < x) : 1 / 1000000 ≤ x := by vipr
theorem floors (x : Rat) (m n : Int) (h : m ≤ x ∧ x < m + 1) (k : n ≤ x ∧ x < n + 1) : m = n := by vipr

theorem remainder_of_colour (g : Fin 2) : g.val % 3 ≤ 1 := by vipr
theorem remainder_of_colours (g h : Fin 3) : ((g.val : Int) - h.val) % 7 ≠ 3 ∧ (g.val + h.val) % 7 ≤ 4 := by vipr
@[irreducible] def larger (a b : Nat) : Nat := max a b
@[vipr] theorem larger_is (a b : Nat) : Vipr.Reflect.Defines (larger a b) (larger a b = a ∨ larger a b = b) := by
  unfold Vipr.Reflect.Defines larger; omega
theorem own_definition_of_colours (g h : Fin 3) (_ : larger g h = g ∨ larger g h = h) : larger g h ≤ 2 := by vipr
theorem pigeons_function (hole : Fin 8 → Fin 7) : ∃ p q, p ≠ q ∧ hole p = hole q := by vipr
theorem pigeons_bool (sits : Fin 9 → Fin 8 → Bool) (housed : ∀ p, ∃ h, sits p h)
    (alone : ∀ h p q, sits p h → sits q h → p = q) : False := by vipr
theorem pigeons_nat (sits : Nat → Nat → Nat) (housed : ∀ p < 15, ((List.range 7).map (sits p)).sum = 1)
    (room : ∀ h < 7, ((List.range 15).map fun p => sits p h).sum ≤ 2) : False := by vipr
theorem false_pigeons (hole : Fin 7 → Fin 7) : ∃ p q, p ≠ q ∧ hole p = hole q := by vipr

def weights : List Nat := [23, 31, 29, 44, 53, 38, 63, 85, 89, 82]
def values : List Nat := [92, 57, 49, 68, 60, 43, 67, 84, 87, 72]
def worth (prices : List Nat) (take : Nat → Bool) : Nat :=
  ((List.range 10).map fun i => if take i then prices[i]! else 0).sum
theorem knapsack (take : Nat → Bool) (fits : worth weights take ≤ 165) : worth values take ≤ 309 := by vipr
theorem false_knapsack (take : Nat → Bool) (fits : worth weights take ≤ 165) : worth values take < 309 := by vipr

def length : Fin 5 → Nat | 0 => 3 | 1 => 4 | 2 => 5 | 3 => 5 | 4 => 6
theorem machine (start : Fin 5 → Nat)
    (apart : ∀ i j, i < j → start i + length i ≤ start j ∨ start j + length j ≤ start i) :
    ∃ i, 23 ≤ start i + length i := by vipr
theorem machine_rational (a b c : Rat) (h : 0 ≤ a ∧ 0 ≤ b ∧ 0 ≤ c) (ab : a + 1.5 ≤ b ∨ b + 2 ≤ a)
    (ac : a + 1.5 ≤ c ∨ c + 1 ≤ a) (bc : b + 2 ≤ c ∨ c + 1 ≤ b) : 4.5 ≤ max (a + 1.5) (max (b + 2) (c + 1)) := by vipr

theorem three_queens (column : Fin 3 → Fin 3) :
    ∃ i j, i < j ∧ (column i = column j ∨ (column i).val + i = column j + j.val ∨ (column i).val + j = column j + i.val) := by
  vipr
theorem odd_cycle (s : Fin 15 → Prop) [DecidablePred s] (apart : ∀ i, s i → ¬s (i + 1)) :
    ((List.finRange 15).filter (s ·)).length ≤ 7 := by vipr
theorem cover (s : Fin 9 → Nat) (h : ∀ i, 1 ≤ s i + s (i + 1)) : 5 ≤ total s := by vipr

inductive Colour | red | green | blue deriving DecidableEq
def wheel : List (Nat × Nat) := [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (5, 0), (5, 1), (5, 2), (5, 3), (5, 4)]
theorem wheel_colours (c : Nat → Colour) : ∃ e ∈ wheel, c e.1 = c e.2 := by vipr
theorem ramsey (friends : Fin 6 → Fin 6 → Bool) :
    ∃ a b c, a < b ∧ b < c ∧ friends a b = friends a c ∧ friends a b = friends b c := by vipr
theorem false_ramsey (friends : Fin 5 → Fin 5 → Bool) :
    ∃ a b c, a < b ∧ b < c ∧ friends a b = friends a c ∧ friends a b = friends b c := by vipr
theorem waerden_set (S : Nat → Prop) : ∃ a < 9, ∃ d < 9, 0 < d ∧ a + 2*d < 9 ∧ (S a ↔ S (a + d)) ∧ (S a ↔ S (a + 2*d)) := by
  vipr
theorem no_progression (s : Nat → Bool) (free : ∀ a d, 0 < d → a + 2*d < 14 → ¬(s a ∧ s (a + d) ∧ s (a + 2*d))) :
    (List.range 14).countP s ≤ 8 := by vipr

structure Plan where
  chairs : Nat
  tables : Nat
def Plan.Possible (p : Plan) : Prop := 2 * p.chairs + 5 * p.tables ≤ 37 ∧ 3 * p.chairs + 2 * p.tables ≤ 29
theorem production (p : Plan) (h : p.Possible) : 4 * p.chairs + 7 * p.tables ≤ 59 := by vipr
theorem fixed_charge (used : Bool) (amount : Nat) (h : amount ≤ 50) (k : 10 ≤ used.toNat * amount) : used = true := by vipr
