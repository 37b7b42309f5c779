module

public meta import Std.Data.HashMap.Basic

/-! Linear constraints as the tactic computes with them: in a normal form, so that equal rows are equal at any scale. -/
public meta section
namespace Vipr.Tactic

/-- A sum of terms over numbered atoms, in any order and perhaps with an atom twice, and a constant. -/
structure Poly where
  terms : Array (Nat × Rat) := #[]
  constant : Rat := 0
  deriving Inhabited

def Poly.add (a b : Poly) : Poly := ⟨a.terms ++ b.terms, a.constant + b.constant⟩

def Poly.scale (k : Rat) (a : Poly) : Poly := ⟨a.terms.map fun (i, q) => (i, k * q), k * a.constant⟩

/-- The terms in order of atom, each once, and none zero. -/
def Poly.collected (a : Poly) : Array (Nat × Rat) :=
  let merged := (a.terms.toList.mergeSort (·.1 ≤ ·.1)).foldl (init := #[]) fun done (i, q) =>
    match done.back? with
    | some (j, p) => if i == j then done.pop.push (i, p + q) else done.push (i, q)
    | none => done.push (i, q)
  merged.filter (·.2 != 0)

/-- `bound ≤ Σ terms`, or `<`. The coefficients have no common factor. -/
structure Constraint where
  terms : Array (Nat × Int)
  bound : Rat
  strict : Bool
  /-- What the original was multiplied by. -/
  scale : Rat
  deriving Inhabited

/-- The normal form of `0 ≤ a`, or of `0 < a`. -/
def Constraint.of (a : Poly) (strict : Bool) : Constraint :=
  let terms := a.collected
  let denominator := terms.foldl (fun d (_, q) => d.lcm q.den) 1
  let divisor := terms.foldl (fun g (_, q) => g.gcd q.num.natAbs) 0
  let scale := mkRat denominator (max divisor 1)
  { terms := terms.map fun (i, q) => (i, (scale * q).num), bound := -(scale * a.constant), strict, scale }

/-- The strongest form of a constraint whose atoms are all integers. -/
def Constraint.round (c : Constraint) : Constraint :=
  { c with bound := ((if c.strict then c.bound.floor + 1 else -(-c.bound).floor : Int) : Rat), strict := false }

/-- Whether `a` implies `b`, given that they have the same terms. -/
def Constraint.implies (a b : Constraint) : Bool := b.bound < a.bound || b.bound == a.bound && (a.strict || !b.strict)

/-- The constraints in hand: for each left side, the strongest and where it came from. -/
abbrev Known := Std.HashMap (Array (Nat × Int)) (Constraint × Nat)

def Known.of (constraints : Array Constraint) : Known :=
  constraints.zipIdx.foldl (init := {}) fun known (c, i) =>
    if known[c.terms]?.any (·.1.implies c) then known else known.insert c.terms (c, i)

/-- The number of a known constraint that implies `needed`. -/
def Known.source? (known : Known) (needed : Constraint) : Option Nat :=
  known[needed.terms]?.bind fun (c, i) => if c.implies needed then some i else none

end Vipr.Tactic
