module

public import Vipr.Theory.Equivalence
public import Vipr.Theory.Soundness
public import Vipr.Theory.Table
public import Vipr.Theory.Written

/-!
# The theory of VIPR certificates

`Validity` and `Phi` hold the definitions, `Soundness` has Theorem 1 and `Equivalence` has Theorem 2. The `smt` and
`decide` exports end in `Certificate.claim_of_φ`. The `kernel` export uses none of this.
-/
@[expose] public section
namespace Vipr.Theory
universe u
open Lean.Grind Formula

/-- What an index that names no row stands for. -/
def blank : Derived := ⟨⟨"", [], .eq, 0⟩, .asm, []⟩

theorem Certificate.feasible_of_nothing (c : Certificate) (h : c.solutions = []) : (block c.φFEAS 0 c.given).Holds :=
  block_holds.mpr fun _ _ _ => by rw [φFEAS, h]; rfl

/-- The parts of φ give validity by Theorem 2, and so the claim by Theorem 1. -/
theorem Certificate.claim_of_φ (c : Certificate) (points : c.φPOINTS.Holds) (feasible : (block c.φFEAS 0 c.given).Holds)
    (derived : (block c.φDER c.given c.size).Holds) (last : c.φEND.Holds)
    (K : Type u) [Field K] [LE K] [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K] [OrderedRing K] :
    c.claim.Holds K c.problem :=
  (valid_iff_φ.mpr ⟨⟨points, feasible⟩, derived, last⟩).claim_holds K

end Vipr.Theory
