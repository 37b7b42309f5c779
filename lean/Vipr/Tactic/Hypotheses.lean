module

public meta import Lean.Meta.WHNF
public import Vipr.Tactic.Reify

/-! The linear facts in a goal's context: under `∧`, `¬`, definitions and structures, and under `∀` for each index. -/
public meta section
namespace Vipr.Tactic
open Lean Meta

/-- The most values of one bounded variable, and the most instances of one hypothesis. -/
def mostValues := 10000
def mostInstances := 50000

structure Comparison where
  type : Expr
  lhs : Expr
  rhs : Expr
  strict : Bool

/-- `a ≤ b` or `a < b`, whichever way round it is written. -/
def comparison? (e : Expr) : Option Comparison :=
  match e.getAppFn.constName?, e.getAppArgs with
  | ``LE.le, #[type, _, a, b] | ``GE.ge, #[type, _, b, a] => some ⟨type, a, b, false⟩
  | ``LT.lt, #[type, _, a, b] | ``GT.gt, #[type, _, b, a] => some ⟨type, a, b, true⟩
  | _, _ => none

/-- A proof of a premise, if it is true by evaluation or is a hypothesis. -/
def provePremise (p : Expr) : MetaM (Option Expr) := do
  unless isClosed p do return (← getLCtx).findDecl? fun d => if d.type == p && !d.isImplementationDetail then d.toExpr else none
  let yes := reflexive (mkConst ``Bool) (mkConst ``true)
  if let some ⟨.const ``Nat _, a, b, strict⟩ := comparison? p then
    if let (some m, some n) := (← natValue? a, ← natValue? b) then
      let a := if strict then mkApp (mkConst ``Nat.succ) a else a
      return if m + strict.toNat ≤ n then some (mkApp3 (mkConst ``Nat.le_of_ble_eq_true) a b yes) else none
  let .some decidable ← trySynthInstance (mkApp (mkConst ``Decidable) p) | return none
  unless (← headNormal (mkApp2 (mkConst ``decide) p decidable)).isConstOf ``true do return none
  return mkApp3 (mkConst ``of_decide_eq_true) p decidable yes

/-- Every value of `Fin n`, of `Bool`, of an enumeration, or of a product of these. -/
partial def valuesOfType? (type : Expr) : MetaM (Option (Array Expr)) := do
  let type ← whnf type
  unless isClosed type do return none
  match type.getAppFn, type.getAppArgs with
  | .const ``Fin _, #[size] =>
    let some n := (← natValue? size).filter (· ≤ mostValues) | return none
    return some (← (Array.range n).mapM (mkNumeral (mkApp (mkConst ``Fin) (mkNatLit n))))
  | .const ``Prod levels, #[α, β] =>
    let (some as, some bs) := (← valuesOfType? α, ← valuesOfType? β) | return none
    if as.size * bs.size > mostValues then return none
    return as.flatMap fun a => bs.map (mkApp4 (mkConst ``Prod.mk levels) α β a)
  | .const name [], #[] =>
    let some (.inductInfo family) := (← getEnv).find? name | return none
    let constants := family.ctors.toArray.map mkConst
    return if ← constants.allM fun c => return (← inferType c) == type then some constants else none
  | _, _ => return none

/-- The values that the premises in `body` leave for bound variable `x`: by `x ∈ list`, or by a `Nat` bound like `x + 2*y ≤ 9`. -/
partial def valuesOfPremises? (body : Expr) (x : Nat := 0) : MetaM (Option (Array Expr)) := do
  let .forallE _ premise rest _ := body.consumeMData | return none
  let rec within (p : Expr) : MetaM (Option (Array Expr)) := do
    if let some (p, q) := p.and? then return (← within p) <|> (← within q)
    if let (``Membership.mem, #[_, container, _, list, element]) := (p.getAppFn.constName, p.getAppArgs) then
      if element == .bvar x && container.isAppOf ``List && isClosed list then return ← listValue? list
    let some ⟨.const ``Nat _, a, b, _⟩ := comparison? p | return none
    unless a.hasLooseBVar x && isClosed b && grows a do return none
    return ((← natValue? b).filter (· ≤ mostValues)).map fun n => (Array.range (n + 1)).map mkNatLit
  if let some values ← within premise then return values
  valuesOfPremises? rest (x + 1)
where
  /-- Whether `x` stands in sums and products only, so that a bound on the whole bounds it. -/
  grows (e : Expr) : Bool :=
    if e.isAppOfArity ``HAdd.hAdd 6 || e.isAppOfArity ``HMul.hMul 6 then grows e.appFn!.appArg! && grows e.appArg!
    else e.isBVar || !e.hasLooseBVar x

/-- The terms of a type that stand as indices in the atoms so far. -/
partial def indicesInUse (type : Expr) : ReifyM (Array Expr) := do
  let rec visit (e : Expr) (found : Array (Expr × Expr)) : ReifyM (Array (Expr × Expr)) :=
    e.getAppArgs.foldlM (init := found) fun found argument => do
      let key ← keyOf argument
      if found.any (·.1 == key) then return found
      let found := if ← withReducible (isDefEq (← inferType argument) type) then found.push (key, argument) else found
      if isClosed argument then return found else visit argument found
  return (← (← get).atoms.foldlM (fun found atom => visit atom.term found) #[]).map (·.2)

/-- False where a statement is sure to yield no linear fact, so that its instances are not worth making. -/
partial def mayBeLinear (e : Expr) : Bool :=
  let e := e.consumeMData.headBeta
  if e.isForall then mayBeLinear e.bindingBody! else if e.isLet then mayBeLinear e.letBody! else
  match e.getAppFn.constName?, e.getAppArgs with
  | ``And, #[p, q] => mayBeLinear p || mayBeLinear q
  | ``Not, #[p] => !p.isAppOf ``And && !p.isAppOf ``Eq && mayBeLinear p
  | ``Eq, #[type, _, _] => [``Nat, ``Int, ``Rat].any type.isConstOf
  | ``Ne, _ | ``Iff, _ | ``Exists, _ | ``False, _ | none, _ => false
  | _, _ => true

structure Gathering where
  instancesLeft : Nat := mostInstances
  /-- Statements `∀ i, …` with no bound on `i`. They wait until the other hypotheses have shown which indices matter. -/
  waiting : Array (Expr × Expr) := #[]

partial def gather (waited : Bool) (proof statement : Expr) : StateRefT Gathering ReifyM Unit := withIncRecDepth do
  let statement := statement.consumeMData.headBeta
  let gatherFrom (proof : Expr) := do gather waited proof (← instantiateMVars (← inferType proof))
  let unfold (e : Expr) : MetaM (Option Expr) := do
    let core ← whnfCore e
    if core != e then return core else unfoldDefinition? e
  if let some ⟨type, a, b, strict⟩ := comparison? statement then
    if let some kind ← Kind.of? type then return ← record kind (if strict then ``Carrier.lt else ``Carrier.le) strict a b proof
  if let some (type, a, b) := statement.eq? then
    let some kind ← Kind.of? type | return
    record kind ``Carrier.eq false a b proof
    return ← record kind ``Carrier.eq_symm false b a proof
  if let some (p, q) := statement.and? then
    gather waited (mkApp3 (mkConst ``And.left) p q proof) p
    return ← gather waited (mkApp3 (mkConst ``And.right) p q proof) q
  if let some p := statement.not? then
    let p := p.consumeMData.headBeta
    if let some ⟨type, a, b, strict⟩ := comparison? p then
      if let some kind ← Kind.of? type then
        return ← record kind (if strict then ``Carrier.not_lt else ``Carrier.not_le) (!strict) b a proof
    if let some q := p.not? then return ← gather waited (mkApp2 (mkConst ``Classical.byContradiction) q proof) q
    if p.isAppOfArity ``Or 2 then return ← gatherFrom (← mkAppM ``Iff.mp #[mkAppN (mkConst ``not_or) p.getAppArgs, proof])
    if let some p ← unfold p then gather waited proof (mkNot p)
    return
  if let .forallE _ domain body _ := statement then
    if body.isConstOf ``False && (← isProp domain) then return ← gather waited proof (mkNot domain)
    unless mayBeLinear body do return
    let values ←
      if ← isProp domain then pure (← provePremise domain).toArray
      else if let some values ← valuesOfType? domain then pure values
      else if let some values ← if domain.isConstOf ``Int then pure none else valuesOfPremises? body then pure values
      else if waited then indicesInUse domain
      else modifyGet fun g => (#[], { g with waiting := g.waiting.push (proof, statement) })
    for value in values do
      if (← get).instancesLeft == 0 then break
      modify fun g => { g with instancesLeft := g.instancesLeft - 1 }
      gather waited (mkApp proof value) (body.instantiate1 value)
    return
  if let some name := statement.getAppFn.constName? then
    if let some structure' := getStructureInfo? (← getEnv) name then
      for i in [0:structure'.fieldNames.size] do gatherFrom (.proj name i proof)
      return
  if let some statement ← unfold statement then gather waited proof statement

/-- What is true of an atom by its type or its form alone. -/
def evidentOf (atom : Atom) : List Expr :=
  if atom.kind != .nat then [] else
  mkApp (mkConst ``Nat.zero_le) atom.term :: match atom.term.getAppFn.constName?, atom.term.getAppArgs with
    | ``Bool.toNat, #[b] => [mkApp (mkConst ``Bool.toNat_le) b]
    | ``Fin.val, #[n, i] => [mkApp2 (mkConst ``Fin.isLt) n i]
    | _, _ => []

/-- Records every linear fact in the context. Gives the hypotheses that had too many instances to take them all. -/
def gatherHypotheses : ReifyM (Array Expr) := do
  let mut tooMany := #[]
  let mut waiting := #[]
  for h in ← getLCtx do
    if h.isImplementationDetail || !(← isProp h.type) then continue
    let (_, after) ← (gather false h.toExpr (← instantiateMVars h.type)).run {}
    waiting := waiting.push (h.toExpr, after)
  for (h, before) in waiting do
    let (_, after) ← (before.waiting.forM fun (proof, statement) => gather true proof statement).run before
    if after.instancesLeft == 0 then tooMany := tooMany.push h
  for atom in (← get).atoms do
    for proof in evidentOf atom do discard <| (gather true proof (← inferType proof)).run {}
  return tooMany

end Vipr.Tactic
