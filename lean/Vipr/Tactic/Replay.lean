module

public import Vipr.Kernel
public meta import Lean.AddDecl
public meta import Lean.Meta.SynthInstance
public meta import Lean.Elab.SyntheticMVars
public meta import Lean.Meta.AppBuilder

/-! From the declarations in an answer to auxiliary definitions and theorems that the kernel has checked. -/
public meta section
namespace Vipr.Tactic
open Lean Meta

/-- A claim about a problem, whose proof is in the environment. -/
structure Certified where
  claim : Claim
  claimExpr : Expr
  /-- A constant that unfolds to the problem, without its names. The caller must have the kernel compare the two. -/
  problem : Expr
  /-- A theorem `∀ (K : Type u) [Field K] …, claimExpr.Holds K problem`. -/
  holds : Name

/-- A proof of `Claim.Holds K c.claimExpr c.problem`, for an ordered field `K`. -/
def Certified.proof (c : Certified) (K : Expr) : MetaM Expr := do
  let mut proof := mkApp (mkConst c.holds [← getDecLevel K]) K
  for _ in [:6] do
    proof := mkApp proof (← synthInstance (← inferType proof).bindingDomain!)
  return proof

def replay (claim : Claim) (lines : Array String) : ExceptT String MetaM Certified := do
  let mut names : Std.HashMap Name Name := {}
  for line in lines do
    let .ok #[(kind : String), short, type, value] := Json.parse line >>= fromJson? (α := Array String) | throwThe String "malformed"
    let name ← mkAuxDeclName `_vipr
    let known := names
    let elaborate (text : String) (type : Option Expr) : Elab.TermElabM Expr := do
      let stx ← ofExcept (Parser.runParserCategory (← getEnv) `term text)
      let stx ← stx.replaceM fun s => do
        if s.isOfKind ``Parser.Term.structInstLVal then return some s
        let first :: rest := s.getId.components | return none
        let some full := known[first]? | return none
        let mut t : Lean.Term := mkCIdent full
        for f in rest do t ← `($(t).$(mkIdent f):ident)
        return some t
      Elab.Term.withoutErrToSorry do
        let e ← Elab.Term.elabTermEnsuringType stx type
        Elab.Term.synthesizeSyntheticMVarsNoPostponing
        instantiateMVars e
    liftM (m := MetaM) <| withTheReader Core.Context (fun c => { c with maxHeartbeats := 0, maxRecDepth := 100000, currNamespace := `Vipr.Kernel, openDecls := [], options := (c.options.set `maxHeartbeats 0 |>.set `maxRecDepth 100000 |>.set `Elab.async false) }) <| withLCtx {} {} <| Elab.Term.TermElabM.run' (s := { levelNames := [`u] }) do
      let type ← elaborate type none
      let value ← if value == "check" then mkEqRefl (mkConst ``true) else elaborate value type
      let levelParams := (collectLevelParams {} type).params.toList
      addDecl (if kind == "def" then .defnDecl { name, levelParams, type, value, hints := .regular 1000, safety := .safe } else .thmDecl { name, levelParams, type, value })
    names := names.insert (.mkSimple short) name
  return { claim, claimExpr := (← getConstInfo names[`claim]!).value!, problem := mkConst names[`problem]!, holds := names[`holds]! }

end Vipr.Tactic
