module

public meta import Lean.Meta.AppBuilder
public meta import Lean.Meta.Tactic.Util
public import Vipr.Tactic.Constraint
public import Vipr.Tactic.Evaluate
public import Vipr.Tactic.Reflect

/-! A term over `Nat`, `Int` or `Rat` as a linear expression in atoms, with the proof that it is one. -/
public meta section
namespace Vipr.Tactic
open Lean Meta

inductive Kind | nat | int | rat
  deriving BEq, Inhabited

def Kind.of? (type : Expr) : MetaM (Option Kind) := do
  match ← if type.isConstOf ``Nat || type.isConstOf ``Int then pure type else whnfR type with
  | .const ``Nat _ => return some .nat
  | .const ``Int _ => return some .int
  | .const ``Rat _ => return some .rat
  | _ => return none

/-- Any term that is not linear arithmetic, such as `x` or `f 3`. -/
structure Atom where
  term : Expr
  kind : Kind
  deriving Inhabited

structure Reified where
  /-- Of type `Linear`. -/
  linear : Expr
  /-- That the term `Is` it. -/
  proof : Expr
  poly : Poly
  deriving Inhabited

/-- A linear hypothesis. `proof` shows that `fact`, a `Fact`, holds; `constraint` is its normal form. -/
structure Given where
  fact : Expr
  proof : Expr
  constraint : Constraint
  rounded : Bool
  deriving Inhabited

structure State where
  atoms : Array Atom := #[]
  numbers : Std.HashMap Expr Nat := {}
  keys : Std.HashMap Expr Expr := {}
  given : Array Given := #[]

structure Setting where
  /-- The three arguments of `point`. They are metavariables until every atom is known. -/
  parts : Array Expr
  point : Expr
  /-- The arguments that every lemma of `Carrier` starts with, for each kind. -/
  carrier : Kind → Array Expr

abbrev ReifyM := ReaderT Setting (StateRefT State MetaM)

def ReifyM.run {α : Type} (action : ReifyM α) : MetaM α := do
  let array (type : Name) := mkApp (mkConst ``RArray [.zero]) (mkConst type)
  let parts ← #[mkConst ``Nat, array ``Int, array ``Rat].mapM (mkFreshExprSyntheticOpaqueMVar ·)
  let arguments (name : Name) : MetaM (Array Expr) := return (← getConstInfo name).type.getAppArgs.push (mkConst name)
  let (nat, int, rat) := (← arguments ``nat, ← arguments ``int, ← arguments ``rat)
  let carrier | .nat => nat | .int => int | .rat => rat
  (action { parts, point := mkAppN (mkConst ``point) parts, carrier }).run' {}

def byCarrier (kind : Kind) (name : Name) (arguments : Array Expr) : ReifyM Expr := do
  return mkAppN (mkApp (mkAppN (mkConst name) ((← read).carrier kind)) (← read).point) arguments

private def byLemma (name : Name) (arguments : Array Expr) : ReifyM Expr := do
  return mkAppN (mkApp (mkConst name) (← read).point) arguments

private def castOf (kind : Kind) (e : Expr) : ReifyM Expr := do
  return mkApp (mkAppN (mkConst ``Carrier.cast) ((← read).carrier kind)) e

def reflexive (type e : Expr) : Expr := mkApp2 (mkConst ``Eq.refl [.succ .zero]) type e

private def constant? (kind : Kind) (e : Expr) : MetaM (Option Rat) := do
  unless isClosed e do return none
  match kind with
  | .nat => return (← natValue? e).map fun n => (n : Rat)
  | .int => return (← intValue? e).map fun n => (n : Rat)
  | .rat => ratValue? e

/-- A closed index as a tree of constructors and numerals, without proofs. Only small data counts as an index. -/
partial def indexValue? (e : Expr) (depth := 4) : MetaM (Option Expr) := do
  let type ← whnf (← inferType e)
  if type.isConstOf ``Nat then return (← natValue? e).map mkRawNatLit
  let .const name _ := type.getAppFn | return none
  let some (.inductInfo family) := (← getEnv).find? name | return none
  if depth == 0 || family.isRec || isClass (← getEnv) name then return none
  let value ← headNormal e
  let some (.ctorInfo constructor) := value.getAppFn.constName?.bind (← getEnv).find? | return none
  let mut key := mkConst constructor.name
  for field in value.getAppArgs.extract constructor.numParams value.getAppNumArgs do
    unless ← isProof field do
      let some part ← indexValue? field (depth - 1) | return none
      key := mkApp key part
  return key

/-- Equal for `f (1 + 2)` and `f 3`, and for `xs[3]` with two proofs of the bound. It need not be well typed. -/
partial def keyOf (e : Expr) : ReifyM Expr := do
  if let some key := (← get).keys[e]? then return key
  let key ←
    if ← isProof e then pure (mkConst ``True.intro)
    else if isClosed e then pure ((← indexValue? e).getD e)
    else match e with
      | .mdata _ e => keyOf e
      | .app .. => pure (mkAppN e.getAppFn (← e.getAppArgs.mapM keyOf))
      | _ => pure e
  modify fun s => { s with keys := s.keys.insert e key }
  return key

private def atom (kind : Kind) (e : Expr) : ReifyM Reified := do
  let key ← keyOf e
  let i := (← get).numbers.getD key (← get).atoms.size
  if i == (← get).atoms.size then modify fun s => { s with atoms := s.atoms.push ⟨e, kind⟩, numbers := s.numbers.insert key i }
  let (name, type, value) := match kind with
    | .nat => (``nat_atom, ``Int, mkApp (mkConst ``Int.ofNat) e)
    | .int => (``int_atom, ``Int, e)
    | .rat => (``rat_atom, ``Rat, e)
  let arguments := #[mkRawNatLit i, e, reflexive (mkConst ``Bool) (toExpr (kind != .rat)), reflexive (mkConst type) value]
  return ⟨mkApp (mkConst ``Linear.atom) (mkRawNatLit i), mkAppN (mkConst name) ((← read).parts ++ arguments), ⟨#[(i, 1)], 0⟩⟩

private def scaled (k : Expr) (q : Rat) (a : Reified) (proof : Expr) : Reified :=
  ⟨mkApp2 (mkConst ``Linear.scale) k a.linear, proof, a.poly.scale q⟩

partial def reify (kind : Kind) (e : Expr) : ReifyM Reified := withIncRecDepth do
  let e := e.consumeMData.headBeta
  if let some q ← constant? kind e then
    return ⟨mkApp (mkConst ``Linear.const) (← castOf kind e), ← byCarrier kind ``Carrier.const #[e], ⟨#[], q⟩⟩
  let cast (inner : Kind) (name : Name) (a : Expr) : ReifyM Reified := do
    let s ← reify inner a
    return { s with proof := ← byLemma name #[a, s.linear, s.proof] }
  let times (name : Name) (k a : Expr) (q : Rat) : ReifyM Reified := do
    let s ← reify kind a
    return scaled (← castOf kind k) q s (← byCarrier kind name #[k, a, s.linear, s.proof])
  let uniform (α β : Expr) : MetaM Bool := return (← Kind.of? α) == some kind && (← Kind.of? β) == some kind
  match e.getAppFn.constName?, e.getAppArgs with
  | ``HAdd.hAdd, #[α, β, _, _, a, b] =>
    unless ← uniform α β do return ← atom kind e
    let (s, t) := (← reify kind a, ← reify kind b)
    let proof ← byCarrier kind ``Carrier.add #[a, b, s.linear, t.linear, s.proof, t.proof]
    return ⟨mkApp2 (mkConst ``Linear.add) s.linear t.linear, proof, s.poly.add t.poly⟩
  | ``HSub.hSub, #[α, β, _, _, a, b] =>
    unless kind != .nat && (← uniform α β) do return ← atom kind e
    let (s, t) := (← reify kind a, ← reify kind b)
    let proof ← byLemma (if kind == .int then ``int_sub else ``rat_sub) #[a, b, s.linear, t.linear, s.proof, t.proof]
    return ⟨mkApp2 (mkConst ``Linear.sub) s.linear t.linear, proof, s.poly.add (t.poly.scale (-1))⟩
  | ``HMul.hMul, #[α, β, _, _, a, b] =>
    unless ← uniform α β do return ← atom kind e
    if let some q ← constant? kind a then times ``Carrier.mul_left a b q
    else if let some q ← constant? kind b then times ``Carrier.mul_right b a q
    else atom kind e
  | ``HDiv.hDiv, #[α, β, _, _, a, b] =>
    unless kind == .rat && (← uniform α β) do return ← atom kind e
    let some q ← constant? kind b | atom kind e
    let s ← reify kind a
    return scaled (← mkAppM ``Inv.inv #[b]) q⁻¹ s (← byLemma ``rat_div #[b, a, s.linear, s.proof])
  | ``Neg.neg, #[_, _, a] =>
    if kind == .nat then return ← atom kind e
    let s ← reify kind a
    return scaled (mkConst ``minusOne) (-1) s (← byLemma (if kind == .int then ``int_neg else ``rat_neg) #[a, s.linear, s.proof])
  | ``Nat.cast, #[_, _, a] => if kind == .nat then atom kind e else cast .nat (if kind == .int then ``int_of_nat else ``rat_of_nat) a
  | ``Int.ofNat, #[a] => cast .nat ``int_of_nat a
  | ``Int.cast, #[_, _, a] => if kind == .rat then cast .int ``rat_of_int a else atom kind e
  | ``List.sum, #[α, _, _, list] =>
    let normal ← ofExceptKernelException (Kernel.whnf (← getEnv) (← getLCtx) list)
    let same := reflexive (mkApp (mkConst ``List [.zero]) α) list
    match normal.getAppFn.constName?, normal.getAppArgs with
    | ``List.nil, _ =>
      let zero ← castOf kind (← mkNumeral α 0)
      return ⟨mkApp (mkConst ``Linear.const) zero, ← byCarrier kind ``Carrier.sum_nil #[list, same], {}⟩
    | ``List.cons, #[_, a, rest] =>
      let (s, t) := (← reify kind a, ← reify kind (mkApp e.appFn! rest))
      let proof ← byCarrier kind ``Carrier.sum_cons #[list, a, rest, same, s.linear, t.linear, s.proof, t.proof]
      return ⟨mkApp2 (mkConst ``Linear.add) s.linear t.linear, proof, s.poly.add t.poly⟩
    | _, _ => atom kind e
  | _, _ => atom kind e

/-- Records that `a` is below `b`, by a lemma of `Carrier` applied to `proof`. -/
def record (kind : Kind) (name : Name) (strict : Bool) (a b proof : Expr) : ReifyM Unit := do
  let (s, t) := (← reify kind a, ← reify kind b)
  let exact := Constraint.of (t.poly.add (s.poly.scale (-1))) strict
  let atoms := (← get).atoms
  let rounded := (strict || exact.bound.den != 1) && exact.terms.all (atoms[·.1]!.kind != .rat)
  let fact := mkApp2 (mkConst ``Fact.mk) (mkApp2 (mkConst ``Linear.sub) t.linear s.linear) (toExpr strict)
  let proof ← byCarrier kind name #[a, b, s.linear, t.linear, s.proof, t.proof, proof]
  modify fun state => { state with given := state.given.push ⟨fact, proof, if rounded then exact.round else exact, rounded⟩ }

end Vipr.Tactic
