module

public meta import Lean.Elab.Term.TermElabM
public import Vipr.Model

/-!
# Long lists, read quickly

Lean takes about half a millisecond over each number of a list. A large statement therefore puts `rows%`, `terms%`,
`bounds%`, `columns%` or `names%` before its lists, and they are read here. The text is ordinary Lean all the same:
without that word, Lean itself reads it as the same value.
-/
public meta section
namespace Vipr.Literal
open Lean

syntax number := "-"? num ("/" num)?
syntax bracketed := "(" number ")"
syntax bound := &"none" <|> (&"some" (num <|> bracketed))
syntax entry := "⟨" num "," number "⟩"
syntax entries := "[" entry,* "]"
syntax row := "⟨" str "," entries "," "." (&"le" <|> &"eq" <|> &"ge") "," number "⟩"
syntax bounds := "⟨" num "," bound "," bound "⟩"

def natOf (s : Syntax) : Nat := s.isNatLit?.getD 0

def columnOf (s : Syntax) : Expr := mkRawNatLit (natOf s)

def nameOf (s : Syntax) : Expr := mkStrLit (s.isStrLit?.getD "")

/-- The number in lowest terms, as `Rat`'s own fields, so that the kernel need not divide to read it. -/
def fraction (q : Rat) : Expr :=
  let num := match q.num with
    | .ofNat n => mkApp (mkConst ``Int.ofNat) (mkRawNatLit n)
    | .negSucc n => mkApp (mkConst ``Int.negSucc) (mkRawNatLit n)
  let nonzero := mkApp (mkConst ``Nat.succ_ne_zero) (mkRawNatLit (q.den - 1))
  let reduced := mkApp2 (mkConst ``Eq.refl [1]) (mkConst ``Nat) (mkRawNatLit 1)
  mkApp4 (mkConst ``Rat.mk') num (mkRawNatLit q.den) nonzero reduced

/-- Most numbers are small natural numbers, and each of those is built once. -/
def smallNumbers : Array Expr := (Array.range 256).map fun n : Nat => fraction n

def numberOf (s : Syntax) : Expr :=
  let n := natOf s[1]
  if h : s[0].isNone ∧ s[2].isNone ∧ n < smallNumbers.size then smallNumbers[n]
  else fraction (mkRat (if s[0].isNone then n else -n) (if s[2].isNone then 1 else natOf s[2][1]))

/-- How many items of a list are nested directly. -/
def piece := 256

/-- A long list is a chain of `have`s from its end, as in Lean's own literals, so that no term is deep. -/
def listOf (type : Name) (itemOf : Syntax → Expr) (items : Syntax) : Expr := Id.run do
  let items := items.getSepArgs
  let cons := mkApp (mkConst ``List.cons [0]) (mkConst type)
  let pieceAt (start : Nat) : Expr :=
    let rest := if start + piece < items.size then .bvar 0 else mkApp (mkConst ``List.nil [0]) (mkConst type)
    items.foldr (fun item rest => mkApp2 cons (itemOf item) rest) rest (min (start + piece) items.size) start
  let mut list := pieceAt 0
  for k in [1 : (items.size + piece - 1) / piece] do
    list := .letE `rest (mkApp (mkConst ``List [0]) (mkConst type)) (pieceAt (k * piece)) list true
  return list

def termsOf (s : Syntax) : Expr :=
  listOf ``Vipr.Term (fun t => mkApp2 (mkConst ``Vipr.Term.mk) (columnOf t[1]) (numberOf t[3])) s[1]

def senseOf (s : Syntax) : Expr := mkConst (.str ``Sense s[0].getAtomVal)

def rowOf (s : Syntax) : Expr := mkApp4 (mkConst ``Row.mk) (nameOf s[1]) (termsOf s[3]) (senseOf s[6]) (numberOf s[8])

def boundOf (s : Syntax) : Expr :=
  let finite := mkApp2 (mkConst ``Option.some [0]) (mkConst ``Rat)
  let value := s[0][1]
  if value.isMissing then mkApp (mkConst ``Option.none [0]) (mkConst ``Rat)
  else if value.isOfKind ``bracketed then finite (numberOf value[1])
  else finite (fraction (natOf value))

def boundsOf (s : Syntax) : Expr := mkApp3 (mkConst ``Bounds.mk) (columnOf s[1]) (boundOf s[3]) (boundOf s[5])

scoped elab "rows% " "[" items:row,* "]" : term => pure (listOf ``Row rowOf (mkNullNode items.elemsAndSeps))
scoped elab "terms% " items:entries : term => pure (termsOf items)
scoped elab "bounds% " "[" items:bounds,* "]" : term => pure (listOf ``Bounds boundsOf (mkNullNode items.elemsAndSeps))
scoped elab "columns% " "[" items:num,* "]" : term => pure (listOf ``Nat columnOf (mkNullNode items.elemsAndSeps))
scoped elab "names% " "[" items:str,* "]" : term => pure (listOf ``String nameOf (mkNullNode items.elemsAndSeps))

end Vipr.Literal
