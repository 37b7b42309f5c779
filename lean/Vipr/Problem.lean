module

/-!
# Problems and claims

All that a reader must trust: what a mixed-integer linear problem is, and what a claim about one says.
Variables range over any ordered field `K`, such as `Rat` or Mathlib's `ℝ`. A point is a function from columns to `K`.
-/
@[expose] public section
namespace Vipr
universe u
open Lean.Grind (Field)
attribute [local instance] Lean.Grind.Semiring.natCast Lean.Grind.Ring.intCast

structure Term where
  column : Nat
  coefficient : Rat

inductive Sense | le | eq | ge

structure Row where
  name : String
  lhs : List Term
  sense : Sense
  rhs : Rat

inductive Direction | min | max

structure Problem where
  /-- The name of each column. Names are labels, and mean nothing. -/
  names : List String
  integers : List Nat
  direction : Direction
  objective : List Term
  rows : List Row

/-- No point is feasible; or the optimum lies between two bounds, where `none` is infinite. -/
inductive Claim | infeasible | range (lower upper : Option Rat)

variable {K : Type u} [Field K]

def ofRat (q : Rat) : K := (q.num : K) / (q.den : K)

def IsInteger (a : K) : Prop := ∃ z : Int, a = (z : K)

def value (x : Nat → K) : List Term → K
  | [] => 0
  | t :: ts => ofRat t.coefficient * x t.column + value x ts

variable [LE K]

def Row.Holds (r : Row) (x : Nat → K) : Prop :=
  match r.sense with
  | .le => value x r.lhs ≤ ofRat r.rhs
  | .eq => value x r.lhs = ofRat r.rhs
  | .ge => ofRat r.rhs ≤ value x r.lhs

def Problem.Feasible (p : Problem) (x : Nat → K) : Prop :=
  (∀ j ∈ p.integers, IsInteger (x j)) ∧ ∀ r ∈ p.rows, r.Holds x

def Claim.Holds (K : Type u) [Field K] [LE K] (c : Claim) (p : Problem) : Prop :=
  match c, p.direction with
  | .infeasible, _ => ∀ x : Nat → K, ¬p.Feasible x
  | .range lower upper, .min =>
    (∀ b, lower = some b → ∀ x : Nat → K, p.Feasible x → ofRat b ≤ value x p.objective) ∧
    (∀ b, upper = some b → ∃ x : Nat → K, p.Feasible x ∧ value x p.objective ≤ ofRat b)
  | .range lower upper, .max =>
    (∀ b, upper = some b → ∀ x : Nat → K, p.Feasible x → value x p.objective ≤ ofRat b) ∧
    (∀ b, lower = some b → ∃ x : Nat → K, p.Feasible x ∧ ofRat b ≤ value x p.objective)

end Vipr
