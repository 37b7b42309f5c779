module

public meta import Lean.Elab.Term.TermElabM
public meta import Lean.Elab.SyntheticMVars

/-! Leaves the unfolding of a long plain statement to the kernel, which is ten times as fast at it as the elaborator. -/
public meta section
namespace Vipr.Plain
open Lean Elab Term

/-- `by_kernel% (f) a b` is `f a b`. Only the kernel checks that it has the expected type, and `a` and `b` theirs. -/
scoped elab "by_kernel% " "(" f:term ")" arguments:(ppSpace ident)* : term <= expected => do
  let f ← instantiateMVars (← withSynthesize (elabTerm f none))
  let arguments ← arguments.mapM fun a => elabTerm a none
  return mkApp2 (mkConst ``id [.zero]) expected (mkAppN f arguments)

end Vipr.Plain
