module

public meta import Lean.Elab.Tactic.ElabTerm
public import Vipr.Tactic.Explain
public import Vipr.Tactic.Hypotheses
public import Vipr.Tactic.Prove

/-!
The tactic `vipr_check`: its syntax, and the order of its steps. This is the only part of the library that imports
`Lean`, and no export imports it. None of it is trusted, since the kernel checks the term that it builds.
-/
public meta section
namespace Vipr.Tactic
open Lean Meta Elab Tactic

/-- A variable of the model, by name or by column, and the term that it stands for. -/
syntax binding := (ident <|> str <|> num) " := " term

/--
`vipr_check Cert` closes a goal from the theorem of the export `Cert`. Each row of the problem must be among the
hypotheses, in any order and at any scale, as a linear constraint over `Nat`, `Int` or `Rat`. The conclusion is `False`,
or a bound that follows from the theorem's.

Variables are matched by name, and failing that by the shape of the rows. `vipr_check Cert with x := a + 1, y := f` says
that `x` is `a + 1`, and that `y0`, `y1`, … are `f 0`, `f 1`, ….
-/
syntax (name := viprCheck) "vipr_check " term:max (" with " binding,+)? : tactic

/-- The export's theorem at `Rat`, with its claim and its problem. -/
def elabTheorem (source : Lean.Term) : TacticM (Expr × Expr × Expr) := do
  let last := source.raw.getId ++ `claim_holds
  let isExport := source.raw.isIdent && (← resolveGlobalName last).any (·.2.isEmpty)
  let general ← elabTermForApply (if isExport then mkIdentFrom source last else source) (mayPostpone := false)
  let (arguments, kinds, type) ← forallMetaTelescope (← instantiateMVars (← inferType general))
  let type := type.consumeMData
  unless type.isAppOfArity ``Claim.Holds 5 && (← isDefEq (type.getArg! 0) (mkConst ``Rat)) do
    throwErrorAt source "vipr_check: expected the name of an export, or a proof of `Vipr.Claim.Holds`, but this has type\
      {indentExpr (← inferType general)}"
  for argument in arguments, kind in kinds do
    if kind.isInstImplicit then argument.mvarId!.assign (← synthInstance (← inferType argument))
  return (← instantiateMVars (mkAppN general arguments), ← instantiateMVars (type.getArg! 3), ← instantiateMVars (type.getArg! 4))

/-- The columns that a binding names, each with its term. A function stands for a family of numbered variables. -/
def elabBinding (model : Model) (binding : Syntax) : TacticM (Array (Nat × Expr)) := withRef binding do
  let term : Lean.Term := ⟨binding[2]⟩
  let elaborate (term : Lean.Term) := do instantiateMVars (← elabTerm term none)
  let columns := Array.range model.names.size
  if let some j := binding[0].isNatLit? then
    unless j < columns.size do throwError "vipr_check: the problem has only {columns.size} columns, counted from 0"
    return #[(j, ← elaborate term)]
  let name := binding[0].isStrLit?.getD (binding[0].getId.eraseMacroScopes.toString (escape := false))
  let (label, labels) := (Label.of name, model.names.map Label.of)
  let family := columns.filter (labels[·]!.letters == label.letters)
  let exact := columns.filter fun j => model.names[j]! == name || "t_" ++ model.names[j]! == name
  match if exact.isEmpty then family.filter (labels[·]!.numbers == label.numbers) else exact with
  | #[j] => return #[(j, ← elaborate term)]
  | #[] =>
    if family.isEmpty || !label.numbers.isEmpty then throwError "vipr_check: the problem has no variable {shown name}"
    family.mapM fun j => do
      let indices := labels[j]!.numbers.toArray.map fun n => (Syntax.mkNumLit (toString n.toNat!) : Lean.Term)
      return (j, (← elaborate (← `(($term) $indices*))).headBeta)
  | several => throwError "vipr_check: {shown name} names the columns {several.toList}; give the one that you mean by number"

def fixColumns (model : Model) (bound : Array (Nat × Expr)) : ReifyM (Array (Option Column)) :=
  bound.foldlM (init := .replicate model.names.size none) fun columns (j, term) => do
    let name := shown model.names[j]!
    if columns[j]!.isSome then throwError "vipr_check: the variable {name} is given twice"
    let some kind ← Kind.of? (← inferType term) |
      throwError "vipr_check: the term for {name} is not a Nat, an Int or a Rat{indentExpr term}"
    let { linear, poly, .. } ← reify kind term
    let atoms := (← get).atoms
    let integral := poly.constant.den == 1 && poly.collected.all fun (i, q) => q.den == 1 && atoms[i]!.kind != .rat
    if model.integer[j]! && !integral then
      throwError "vipr_check: {name} is an integer variable, and this term need not be an integer{indentExpr term}"
    return columns.set! j (some ⟨term, linear, poly⟩)

/-- Moves everything into the context, the opposite of the conclusion included, and leaves `False` to prove. -/
def toContradiction (goal : MVarId) : MetaM MVarId := do
  let (_, goal) ← goal.intros
  goal.withContext do
    let target ← instantiateMVars (← goal.getType)
    unless ← isProp target do throwError "vipr_check: the goal is not a proposition"
    let contradiction ← mkFreshExprSyntheticOpaqueMVar (← mkArrow (mkNot target) (mkConst ``False))
    goal.assign (mkApp2 (mkConst ``Classical.byContradiction) target contradiction)
    return (← contradiction.mvarId!.intro1).2

elab_rules : tactic
  | `(tactic| vipr_check $source $[with $bindings,*]?) => withMainContext do
    let (holds, claim, problem) ← elabTheorem source
    let model ← Model.read claim problem
    if model.bound.lhs.isEmpty && (if model.bound.sense matches .le then 0 ≤ model.bound.rhs else model.bound.rhs ≤ 0) then
      throwError "vipr_check: this theorem gives neither infeasibility nor a bound on an objective"
    let bound ← (bindings.elim #[] (·.getElems)).flatMapM (elabBinding model ·.raw)
    let goal ← toContradiction (← getMainGoal)
    goal.withContext <| withAtLeastMaxRecDepth 10000 <| ReifyM.run do
      let fixed ← fixColumns model bound
      let tooMany ← gatherHypotheses
      let known := Known.of ((← get).given.map (·.constraint))
      let found ← findMatch model known fixed
      unless found.unmet.isEmpty do throwError explain model found tooMany
      goal.assign (← proveFalse holds claim problem known found)
    replaceMainGoal []

end Vipr.Tactic
