module

public import Vipr.Problem

/-!
# Models

With `Vipr.Problem`, all that a reader of a theorem about a model must trust. A model is a problem whose variables have
bounds and whose objective has a constant.
-/
@[expose] public section
namespace Vipr
open Lean.Grind (Field)

/-- The bounds of one variable, where `none` is infinite. -/
structure Bounds where
  column : Nat
  lower : Option Rat
  upper : Option Rat

structure Model where
  /-- The name of each column. Names are labels, and mean nothing. -/
  names : List String
  integers : List Nat
  direction : Direction
  objective : List Term
  constant : Rat
  rows : List Row
  /-- A variable that is not listed is free. -/
  bounds : List Bounds

universe u
variable {K : Type u} [Field K]

def Model.objectiveAt (m : Model) (x : Nat → K) : K := value x m.objective + ofRat m.constant

variable [LE K]

def Bounds.Holds (b : Bounds) (x : Nat → K) : Prop :=
  (∀ l, b.lower = some l → ofRat l ≤ x b.column) ∧ ∀ u, b.upper = some u → x b.column ≤ ofRat u

def Model.Feasible (m : Model) (x : Nat → K) : Prop :=
  (∀ j ∈ m.integers, IsInteger (x j)) ∧ (∀ r ∈ m.rows, r.Holds x) ∧ ∀ b ∈ m.bounds, b.Holds x

/-- `Claim.Holds`, for a model. -/
def Claim.HoldsOf (K : Type u) [Field K] [LE K] (c : Claim) (m : Model) : Prop :=
  match c, m.direction with
  | .infeasible, _ => ∀ x : Nat → K, ¬m.Feasible x
  | .range lower upper, .min =>
    (∀ b, lower = some b → ∀ x : Nat → K, m.Feasible x → ofRat b ≤ m.objectiveAt x) ∧
    (∀ b, upper = some b → ∃ x : Nat → K, m.Feasible x ∧ m.objectiveAt x ≤ ofRat b)
  | .range lower upper, .max =>
    (∀ b, upper = some b → ∀ x : Nat → K, m.Feasible x → m.objectiveAt x ≤ ofRat b) ∧
    (∀ b, lower = some b → ∃ x : Nat → K, m.Feasible x ∧ ofRat b ≤ m.objectiveAt x)

/-! A certificate has neither bounds nor a constant. These two give its form of a model; `HoldsOf` uses neither. -/

/-- A row for each finite bound, the lower first. It is written with recursors, which the kernel unfolds fastest. -/
noncomputable def boundRows (bounds : List Bounds) : List Row :=
  bounds.rec [] fun b _ rest => b.rec fun j lower upper =>
    let rest := upper.rec rest fun u => ⟨"upper bound", [⟨j, 1⟩], .le, u⟩ :: rest
    lower.rec rest fun l => ⟨"lower bound", [⟨j, 1⟩], .ge, l⟩ :: rest

def Model.withRows (m : Model) (rows : List Row) : Problem := ⟨m.names, m.integers, m.direction, m.objective, rows⟩

end Vipr
