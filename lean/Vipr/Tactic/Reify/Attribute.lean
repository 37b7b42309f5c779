module

public meta import Lean.Attributes
public meta import Lean.Meta.Basic
public meta import Lean.ScopedEnvExtension
public meta import Lean.Util.Recognizers
public import Vipr.Tactic.Reflect.Logic

/-! The attribute `@[vipr]`, which keeps the rules by which the tactic reads forms that it has no code for. -/
public meta section
namespace Vipr.Tactic
open Lean Meta

/-- The constant under which the rules for a term are kept. For `b = true` it is that of `b`. -/
def ruleHead? (e : Expr) : Option Name :=
  match e.eq? with
  | some (_, b, .const ``true _) => b.getAppFn.constName?
  | _ => e.getAppFn.constName?

/-- The term that a rule is about, and what it says of it. -/
def ruleSides? (conclusion : Expr) : Option (Expr × Expr) :=
  if conclusion.isAppOfArity ``Eq 3 || conclusion.isAppOfArity ``Iff 2 || conclusion.isAppOfArity ``Reflect.Defines 3 then
    some (conclusion.appFn!.appArg!, conclusion.appArg!)
  else none

/-- For each constant, its rules, the newest first. -/
initialize ruleExtension : SimpleScopedEnvExtension (Name × Name) (NameMap (List Name)) ←
  registerSimpleScopedEnvExtension {
    initial := {}
    addEntry := fun rules (head, rule) => rules.insert head (rule :: (rules.find? head).getD []) }

initialize registerBuiltinAttribute {
  name := `vipr
  descr := "an equation or equivalence by which `vipr` and `vipr_check` read its left side as its right side"
  add := fun rule _ kind => MetaM.run' do
    let (_, _, conclusion) ← forallMetaTelescope (← getConstVal rule).type
    let some (lhs, _) := ruleSides? conclusion.consumeMData |
      throwError "@[vipr] needs an equation or an equivalence, but `{.ofConstName rule}` states{indentExpr conclusion}"
    let some head := ruleHead? lhs.consumeMData |
      throwError "@[vipr] needs a left side that starts with a constant, but that of `{.ofConstName rule}` is{indentExpr lhs}"
    ruleExtension.add (head, rule) kind }

end Vipr.Tactic
