module

public import Vipr.Tactic.Check
public import Vipr.Tactic.Decide

/-!
The tactics `vipr`, `vipr_minimize` and `vipr_maximize`: their syntax. `vipr_check` is in `Tactic/Check.lean`. This is the
only part of the library that imports `Lean`, and no export imports it. None of it is trusted, since the kernel checks
the term that it builds.

A goal goes through `Reify/` to atoms and clauses, through `Encode/` to a problem, and through `Solve` to a claim.
`Reflect/` holds the lemmas that the proof is made of.
-/
public meta section
namespace Vipr.Tactic
open Lean Meta Elab Tactic

/-- `[h₁, h₂]` adds facts to the hypotheses, and `only [h₁, h₂]` uses them alone. -/
syntax facts := (&" only")? (" [" withoutPosition(term,*) "]")?

/-- The file in which the certificate was saved, relative to the folder of the source file. -/
syntax saved := " using " str

/--
`vipr` closes a goal with a MILP solver, whose certificate the kernel checks. A false goal gets a counterexample.

It reads linear arithmetic over `Nat`, `Int`, `Rat` and any ordered field; logic, `if` and `Bool`; values in `Fin k` or an
enumeration; `min`, `max`, `/` and `%` by constants; quantifiers over finite ranges; sums and counts over lists; and your
own definitions. Anything else is an atom.

* `vipr [h₁, h₂]` adds facts, and `vipr only [h₁, h₂]` uses them alone.
* `vipr?` saves the certificate, and offers `vipr using "file"`, which needs no solver.
-/
syntax (name := vipr) "vipr" facts (saved)? : tactic

@[inherit_doc vipr] syntax (name := viprSave) "vipr?" facts : tactic

/--
`vipr_minimize e` adds `this : b ≤ e` for the best `b` that the hypotheses give, and `vipr_maximize e` adds `this : e ≤ b`.
The bound is strict if no point reaches it. `vipr_minimize [h₁] e with h` chooses facts as `vipr` does, and names the result.
`vipr_minimize?` saves the certificates as `vipr?` does.
-/
syntax (name := viprMinimize) "vipr_minimize" facts ppSpace term (" with " ident)? (saved)? : tactic

@[inherit_doc viprMinimize]
syntax (name := viprMaximize) "vipr_maximize" facts ppSpace term (" with " ident)? (saved)? : tactic

@[inherit_doc viprMinimize]
syntax (name := viprMinimizeSave) "vipr_minimize?" facts ppSpace term (" with " ident)? : tactic

@[inherit_doc viprMinimize]
syntax (name := viprMaximizeSave) "vipr_maximize?" facts ppSpace term (" with " ident)? : tactic

def elabFacts (stx : TSyntax ``facts) : TacticM Chosen := do
  let `(facts| $[only%$only]? $[[$terms,*]]?) := stx | throwUnsupportedSyntax
  let added ← (terms.elim #[] (·.getElems)).mapM fun term => withRef term do
    let proof ← Term.withoutErrToSorry <| Term.withSynthesize (postpone := .partial) (Term.elabTerm term none)
    let proof := (← abstractMVars (← instantiateMVars proof) (levels := false)).expr
    unless ← isProof proof do throwError "vipr: expected a proof, but this has type{indentExpr (← inferType proof)}"
    Hypothesis.of proof m!"{term}"
  let locals := (← localHypotheses).filter fun h => !added.any (·.proof == h.proof)
  if only.isNone then return ⟨added ++ locals, #[]⟩
  return ⟨added, if locals.isEmpty then #[] else #[m!"`only` left out {listed (locals.toList.map (·.source)) 5}"]⟩

private def modeOf (file : Option StrLit) : Mode := file.elim .live (.replay ·.getString)

def closeGoal (stx : TSyntax ``facts) (mode : Mode) : TacticM Unit := do
  unless ← withMainContext (do isProp (← getMainTarget)) do liftMetaTactic1 (·.exfalso)
  withMainContext do
    let (chosen, target) := (← elabFacts stx, ← getMainTarget)
    (← getMainGoal).assign (← withSession mode (prove · chosen target))
    replaceMainGoal []

def addBound (minimize : Bool) (stx : TSyntax ``facts) (term : Lean.Term) (name : Option Ident) (mode : Mode) : TacticM Unit :=
  withMainContext do
    let (chosen, e) := (← elabFacts stx, ← instantiateMVars (← Term.withoutErrToSorry (elabTerm term none)))
    let (statement, proof) ← withSession mode (optimize · chosen e minimize)
    liftMetaTactic1 fun goal => return (← (← goal.assert (name.elim `this (·.getId)) statement proof).intro1P).2

elab_rules : tactic
  | `(tactic| vipr $f:facts $[using $file]?) => closeGoal f (modeOf file)
  | `(tactic| vipr?%$ref $f:facts) => closeGoal f <| .save ref fun file => `(tactic| vipr $f:facts using $(quote file))
  | `(tactic| vipr_minimize $f:facts $e $[with $h]? $[using $file]?) => addBound true f e h (modeOf file)
  | `(tactic| vipr_maximize $f:facts $e $[with $h]? $[using $file]?) => addBound false f e h (modeOf file)
  | `(tactic| vipr_minimize?%$ref $f:facts $e $[with $h]?) =>
    addBound true f e h <| .save ref fun file => `(tactic| vipr_minimize $f:facts $e $[with $h]? using $(quote file))
  | `(tactic| vipr_maximize?%$ref $f:facts $e $[with $h]?) =>
    addBound false f e h <| .save ref fun file => `(tactic| vipr_maximize $f:facts $e $[with $h]? using $(quote file))

end Vipr.Tactic
