module

public import Vipr.Problem
public import Vipr.Theory.Lists

/-!
# Certificates and their validity

Definitions 1 to 13 of Wood, Zhou, Wu, Mendes and Pulaj, *Satisfiability Modulo Theories for Verifying MILP
Certificates*. With `strict := false` they take in two rules that solvers need: the integral cutoff, and a proving row
that is not the last.
-/
@[expose] public section
namespace Vipr.Theory
universe u

/-- s(C). -/
def sign : Sense → Int | .ge => 1 | .eq => 0 | .le => -1

/-- `a ≤ b`, `a = b` or `a ≥ b`. -/
def Compares {α : Type u} [LE α] (a : α) (sense : Sense) (b : α) : Prop :=
  match sense with | .le => a ≤ b | .eq => a = b | .ge => b ≤ a

/-- The coefficient of a column. Terms may come in any order, and may repeat a column. -/
def coefficient : List Term → Nat → Rat
  | [], _ => 0
  | t :: ts, j => (if t.column = j then t.coefficient else 0) + coefficient ts j

/-- Each non-zero coefficient is an integer, and belongs to an integer variable. -/
def Integral (p : Problem) (lhs : List Term) : Prop :=
  ∀ j, coefficient lhs j ≠ 0 → IsInteger (coefficient lhs j) ∧ j ∈ p.integers

def SameLeft (c d : Row) : Prop := ∀ j, coefficient c.lhs j = coefficient d.lhs j

/-- 0 ≥ b, 0 = b or 0 ≤ b, with a b that makes it false. -/
def Absurd (c : Row) : Prop := (∀ j, coefficient c.lhs j = 0) ∧ ¬Compares 0 c.sense c.rhs

def Dominates (c d : Row) : Prop :=
  Absurd c ∨ SameLeft c d ∧ (sign c.sense = sign d.sense ∨ sign c.sense = 0) ∧ Compares c.rhs d.sense d.rhs

/-- The sign of λ·C is that of this number. -/
def signOfUse (use : Rat × Row) : Int := use.1.num * sign use.2.sense

def Suitable (uses : List (Rat × Row)) : Prop := (∀ u ∈ uses, 0 ≤ signOfUse u) ∨ (∀ u ∈ uses, signOfUse u ≤ 0)

def combinedSense (uses : List (Rat × Row)) : Sense :=
  if uses.any (0 < signOfUse ·) then .ge else if uses.any (signOfUse · < 0) then .le else .eq

/-- Σ λᵢ·Cᵢ. -/
def combination (uses : List (Rat × Row)) : Row where
  name := ""
  lhs := uses.flatMap fun (l, row) => row.lhs.map fun t => ⟨t.column, l * t.coefficient⟩
  sense := combinedSense uses
  rhs := (uses.map fun (l, row) => l * row.rhs).sum

def Roundable (p : Problem) (c : Row) : Prop := sign c.sense ≠ 0 ∧ Integral p c.lhs

def rounding (c : Row) : Row :=
  { c with rhs := match c.sense with | .ge => c.rhs.ceil | _ => c.rhs.floor }

/-- a·x ≤ δ and then a·x ≥ δ + 1. -/
def Branches (p : Problem) (down up : Row) : Prop :=
  (sign down.sense = -1 ∧ sign up.sense = 1) ∧
  SameLeft down up ∧ Integral p down.lhs ∧ IsInteger down.rhs ∧ down.rhs + 1 = up.rhs

def Split (p : Problem) (c d : Row) : Prop := Branches p c d ∨ Branches p d c

/-- The sense of "no worse than". -/
def better (p : Problem) : Sense := match p.direction with | .min => .le | .max => .ge

/-- c·x is no worse than `bound`. -/
def noWorseThan (p : Problem) (bound : Rat) : Row := ⟨"", p.objective, better p, bound⟩

/-- Row `row` times `factor`. A zero multiplier is not listed, since it cites nothing. -/
structure Multiplier where
  row : Nat
  factor : Rat

inductive Reason
  | asm
  | sol
  | lin (multipliers : List Multiplier)
  | rnd (multipliers : List Multiplier)
  | uns (i₁ l₁ i₂ l₂ : Nat)

structure Derived where
  row : Row
  reason : Reason
  /-- A(k), in increasing order. -/
  assumptions : List Nat

/-- Rows count from 0 through the problem's, and on through the derived ones. They are functions, for quick look-up. -/
structure Certificate where
  problem : Problem
  claim : Claim
  strict : Bool
  solutions : List (Nat → Rat)
  /-- The number of the problem's rows. -/
  given : Nat
  givenRow : Nat → Row
  rows_eq : problem.rows = (List.range given).map givenRow
  /-- The number of all rows. -/
  size : Nat
  derived : Nat → Derived
  provingRow : Nat

namespace Certificate
variable (c : Certificate)

def row (k : Nat) : Row := bif Nat.ble c.given k then (c.derived k).row else c.givenRow k

def assumptions (k : Nat) : List Nat := bif Nat.ble c.given k then (c.derived k).assumptions else []

def uses (multipliers : List Multiplier) : List (Rat × Row) := multipliers.map fun m => (m.factor, c.row m.row)

/-- What A(k) must be. -/
def inherited (k : Nat) : Reason → List Nat
  | .asm => [k]
  | .sol => []
  | .lin ms | .rnd ms => union (ms.map fun m => c.assumptions m.row)
  | .uns i₁ l₁ i₂ l₂ =>
    union [(c.assumptions i₁).filter (!Nat.beq · l₁), (c.assumptions i₂).filter (!Nat.beq · l₂)]

/-- That a reason gives `row` as row `k`. -/
def Follows (k : Nat) (row : Row) : Reason → Prop
  | .asm => True
  | .lin ms => (∀ m ∈ ms, m.row < k) ∧ Suitable (c.uses ms) ∧ Dominates (combination (c.uses ms)) row
  | .rnd ms =>
    (∀ m ∈ ms, m.row < k) ∧ Suitable (c.uses ms) ∧ Roundable c.problem (combination (c.uses ms)) ∧
    Dominates (rounding (combination (c.uses ms))) row
  | .uns i₁ l₁ i₂ l₂ =>
    (∀ i ∈ [i₁, l₁, i₂, l₂], i < k) ∧ Dominates (c.row i₁) row ∧ Dominates (c.row i₂) row ∧
    Split c.problem (c.row l₁) (c.row l₂)
  | .sol =>
    ∃ s ∈ c.solutions, Dominates (noWorseThan c.problem (value s c.problem.objective)) row ∨
      -- The cutoff: an integral objective that improves does so by at least 1.
      c.strict = false ∧ Integral c.problem c.problem.objective ∧
      Dominates (noWorseThan c.problem (value s c.problem.objective + sign (better c.problem))) row

def RowValid (k : Nat) : Prop :=
  (c.derived k).assumptions = c.inherited k (c.derived k).reason ∧ c.Follows k (c.derived k).row (c.derived k).reason

/-- The row that some solution must meet, if the primal bound is finite. -/
def primalBound : Option Row :=
  match c.claim, c.problem.direction with
  | .infeasible, _ => none
  | .range _ bound, .min | .range bound _, .max => bound.map (noWorseThan c.problem)

/-- The row that the derived rows must prove, unless the dual bound is infinite. -/
def goal : Option Row :=
  match c.claim, c.problem.direction with
  | .infeasible, _ => some ⟨"", [], .ge, 1⟩
  | .range lower _, .min => lower.map (⟨"", c.problem.objective, .ge, ·⟩)
  | .range _ upper, .max => upper.map (⟨"", c.problem.objective, .le, ·⟩)

structure SolValid : Prop where
  empty : c.claim = .infeasible → c.solutions = []
  feasible : ∀ s ∈ c.solutions, c.problem.Feasible s
  reaches : ∀ bound, c.primalBound = some bound → ∃ s ∈ c.solutions, bound.Holds s

/-- After a cutoff, rows hold only at points better than the solutions, so the solutions must meet the goal too. -/
def Proves (goal : Row) : Prop :=
  c.provingRow < c.size ∧ c.assumptions c.provingRow = [] ∧ Dominates (c.row c.provingRow) goal ∧
  if c.strict then c.size ≤ c.provingRow + 1 else ∀ s ∈ c.solutions, goal.Holds s

structure Valid : Prop where
  sol : c.SolValid
  rows : ∀ k, c.given ≤ k → k < c.size → c.RowValid k
  proves : ∀ goal, c.goal = some goal → c.Proves goal

end Vipr.Theory.Certificate
