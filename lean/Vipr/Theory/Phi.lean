module

public import Vipr.Theory.Columns

/-!
# The formula φ

Definitions 14 to 30 of the paper, with zero terms left out. src/formula builds the same conjuncts in the same order.
-/
@[expose] public section
namespace Vipr.Theory
open Formula

/-- A row whose numbers have not been added up. -/
structure OpenRow where
  lhs : Sums
  sense : Sense
  rhs : Expr

def OpenRow.of (row : Row) : OpenRow := ⟨.of row.lhs, row.sense, .number row.rhs⟩

def isZero (a : Rat) : Bool := match a.num with | .ofNat n => Nat.beq n 0 | .negSucc _ => false

def combinedLeft (uses : List (Rat × Row)) : Sums :=
  uses.flatMap fun (l, row) => row.lhs.map fun t => (t.column, .two l t.coefficient)

def combinedRight (uses : List (Rat × Row)) : List Product :=
  uses.filterMap fun (l, row) => bif isZero row.rhs then none else some (.two l row.rhs)

def rounded (sense : Sense) (sum : List Product) : Expr := match sense with | .ge => .ceil sum | _ => .floor sum

def valueAt (s : Nat → Rat) (lhs : List Term) : List Product :=
  lhs.filterMap fun t => bif isZero (s t.column) then none else some (.two t.coefficient (s t.column))

def relation : Sense → Relation | .le => .le | .eq => .eq | .ge => .ge

/-- How the right side stands to 0 in an absurdity. -/
def absurdity : Sense → Relation | .le => .lt | .eq => .ne | .ge => .gt

def Column.agrees (c : Column) : Formula := .compare (.sum c.found) .eq (.sum c.wanted)

def Column.vanishes (c : Column) : Formula := .compare (.sum c.found) .eq (.sum [])

/-- That a point meets a row. -/
def φMEETS (row : Row) (s : Nat → Rat) : Formula :=
  .compare (.sum (valueAt s row.lhs)) (relation row.sense) (.number row.rhs)

/-- A column that `d` lacks must vanish on both sides of the disjunction, so it is stated once. -/
def φDOM (c : OpenRow) (d : Row) : Formula :=
  let inside := (columns c.lhs d.lhs).filter (!·.wanted.isEmpty)
  let outside := (columns c.lhs d.lhs).filter (·.wanted.isEmpty)
  .and (all (outside.map Column.vanishes)) <| any [
    all [flag (sign c.sense = sign d.sense ∨ sign c.sense = 0), all (inside.map Column.agrees),
      .compare c.rhs (relation d.sense) (.number d.rhs)],
    .and (all (inside.map Column.vanishes)) (.compare c.rhs (absurdity c.sense) (.sum []))]

/-- That a left side is integral. -/
def φINT (p : Problem) (lhs : Sums) : Formula :=
  all <| (columns lhs []).map fun c => bif p.integers.any (Nat.beq c.index) then integer c.found else c.vanishes

def φRND (p : Problem) (lhs : Sums) (sense : Sense) : Formula := .and (flag (sign sense ≠ 0)) (φINT p lhs)

def φBRANCHES (p : Problem) (down up : Row) : Formula := all [
  flag (sign down.sense = -1 ∧ sign up.sense = 1),
  all ((columns (.of down.lhs) up.lhs).map Column.agrees),
  φINT p (.of down.lhs),
  integer [.one down.rhs],
  .compare (.sum [.one down.rhs, .one 1]) .eq (.number up.rhs)]

def φDIS (p : Problem) (c d : Row) : Formula := match c.sense with | .le => φBRANCHES p c d | _ => φBRANCHES p d c

def φPRV (k : Nat) (ms : List Multiplier) : Formula := all (ms.map fun m => less m.row k)

def suitable (uses : List (Rat × Row)) : Formula := flag (uses.all (0 ≤ signOfUse ·) || uses.all (signOfUse · ≤ 0))

namespace Certificate
variable (c : Certificate)

/-- The two ways in which a solution gives `row`: by its value, or by the cutoff. -/
def boundsBy (row : Row) (s : Nat → Rat) : List Formula :=
  let objective := c.problem.objective
  let bounded (sum : List Product) := φDOM ⟨.of objective, better c.problem, .sum sum⟩ row
  [bounded (valueAt s objective),
    all [flag !c.strict, φINT c.problem (.of objective),
      bounded (valueAt s objective ++ [.one (sign (better c.problem))])]]

def φFOLLOWS (k : Nat) (row : Row) : Reason → Formula
  | .asm => flag true
  | .lin ms =>
    let uses := c.uses ms
    all [φPRV k ms, suitable uses, φDOM ⟨combinedLeft uses, combinedSense uses, .sum (combinedRight uses)⟩ row]
  | .rnd ms =>
    let uses := c.uses ms
    let sense := combinedSense uses
    all [φPRV k ms, suitable uses, φRND c.problem (combinedLeft uses) sense,
      φDOM ⟨combinedLeft uses, sense, rounded sense (combinedRight uses)⟩ row]
  | .uns i₁ l₁ i₂ l₂ =>
    all [all ([i₁, l₁, i₂, l₂].map (less · k)), φDOM (.of (c.row i₁)) row, φDOM (.of (c.row i₂)) row,
      φDIS c.problem (c.row l₁) (c.row l₂)]
  | .sol => any (c.solutions.flatMap (c.boundsBy row))

/-- A flag, and so sparse: the sets are worked out and compared while the formula is built. -/
def φASM (k : Nat) : Formula := flag ((c.derived k).assumptions == c.inherited k (c.derived k).reason)

def φDER (k : Nat) : Formula := .and (c.φASM k) (c.φFOLLOWS k (c.derived k).row (c.derived k).reason)

/-- The part of φSOL that cites no row: the solutions are integral, and one reaches the primal bound. -/
def φPOINTS : Formula :=
  match c.claim with
  | .infeasible => less c.solutions.length 1
  | .range .. => .and
    (all <| c.solutions.map fun s => all <| c.problem.integers.map fun j =>
      bif isZero (s j) then flag true else integer [.one (s j)])
    (match c.primalBound with | none => flag true | some bound => any (c.solutions.map (φMEETS bound)))

/-- The part of φSOL for problem row `k`: every solution meets it. -/
def φFEAS (k : Nat) : Formula := all (c.solutions.map (φMEETS (c.givenRow k)))

def φSOL : Formula := .and c.φPOINTS (block c.φFEAS 0 c.given)

def φEND : Formula :=
  match c.goal with
  | none => flag true
  | some goal => all [
    less c.provingRow c.size,
    less (c.assumptions c.provingRow).length 1,
    φDOM (.of (c.row c.provingRow)) goal,
    bif c.strict then less c.size (c.provingRow + 2) else all (c.solutions.map (φMEETS goal))]

def φ : Formula := .and c.φSOL (.and (block c.φDER c.given c.size) c.φEND)

end Vipr.Theory.Certificate
