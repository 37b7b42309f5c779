module

public import Vipr.Tactic.Match

/-! The proof term for a match that meets every need: one use of `refute`, whose check is left to the kernel. -/
public meta section
namespace Vipr.Tactic
open Lean Meta

private def ratExpr (q : Rat) : Expr :=
  if q.den == 1 then mkApp (mkConst ``Rat.ofInt) (toExpr q.num) else mkApp2 (mkConst ``mkRat) (toExpr q.num) (mkRawNatLit q.den)

/-- Joins the items from `start` to before `stop` into a balanced tree. There is at least one. -/
private partial def balanced {α : Type} [Inhabited α] (items : Array α) (join : Expr → α → α → α) (start := 0) (stop := items.size) : α :=
  if stop ≤ start + 1 then items[start]! else
  let middle := (start + stop) / 2
  join (mkRawNatLit middle) (balanced items join start middle) (balanced items join middle stop)

private def leaf (type : Name) := mkApp2 (mkConst ``RArray.leaf [.zero]) (mkConst type)
private def branch (type : Name) := mkApp4 (mkConst ``RArray.branch [.zero]) (mkConst type)

/-- An `RArray` of the items. A gap holds `filler`, which also makes sure that there is an item. -/
private def arrayOf (type : Name) (items : Array (Option Expr)) (filler : Expr) : Expr :=
  balanced ((items.push none).map fun item => leaf type (item.getD filler)) (branch type)

def proveFalse (holds claim problem : Expr) (known : Known) (found : Match) : ReifyM Expr := do
  let { atoms, given, .. } ← get
  let { parts, point, .. } ← read
  let zero := mkApp (mkConst ``Linear.const) (ratExpr 0)
  let nothing : Given := ⟨mkApp2 (mkConst ``Fact.mk) zero (toExpr false), mkApp (mkConst ``nothing) point, .of {} false, false⟩
  let leaves := found.needs.map fun need =>
    let source := (known.source? need.constraint).elim nothing (given[·]!)
    let rounded : Option Int := if source.rounded then some source.constraint.bound.num else none
    let scales := #[ratExpr source.constraint.scale, ratExpr need.constraint.scale]
    let hint := mkAppN (mkConst ``Hint.mk) (#[source.fact] ++ scales ++ #[toExpr rounded])
    (leaf ``Hint hint, mkApp3 (mkConst ``given_leaf) point hint source.proof)
  let (hints, hold) := balanced leaves fun middle (low, lowHolds) (high, highHolds) =>
    (branch ``Hint middle low high, mkApp6 (mkConst ``given_branch) point middle low high lowHolds highHolds)

  let asInt (atom : Atom) := match atom.kind with
    | .nat => some (mkApp (mkConst ``Int.ofNat) atom.term)
    | .int => some atom.term
    | .rat => none
  let integers := mkRawNatLit (atoms.foldr (fun atom set => 2 * set + (atom.kind != .rat).toNat) 0)
  parts[0]!.mvarId!.assign integers
  parts[1]!.mvarId!.assign (arrayOf ``Int (atoms.map asInt) (toExpr (0 : Int)))
  parts[2]!.mvarId!.assign (arrayOf ``Rat (atoms.map fun atom => if atom.kind == .rat then some atom.term else none) (ratExpr 0))

  let columns := arrayOf ``Linear (found.columns.map (·.map (·.linear))) zero
  instantiateMVars <| mkAppN (mkConst ``refute) #[claim, problem, holds, point, integers,
    mkAppN (mkConst ``point_integer) parts, columns, hints, hold, reflexive (mkConst ``Bool) (toExpr true)]

end Vipr.Tactic
