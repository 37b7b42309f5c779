module

/-!
# Ground formulas

The language of φ: comparisons between sums of products of rationals. A formula is syntax, and adds up nothing.
-/
@[expose] public section
namespace Vipr.Theory
universe u

inductive Product | one (a : Rat) | two (a b : Rat)

def Product.value : Product → Rat | one a => a | two a b => a * b

def total (sum : List Product) : Rat := (sum.map Product.value).sum

theorem total_append (a b : List Product) : total (a ++ b) = total a + total b := by
  induction a with
  | nil => exact (Rat.zero_add _).symm
  | cons p a ih => exact (congrArg (p.value + ·) ih).trans (Rat.add_assoc ..).symm

inductive Expr | sum (s : List Product) | floor (s : List Product) | ceil (s : List Product)

def Expr.value : Expr → Rat | sum s => total s | floor s => (total s).floor | ceil s => (total s).ceil

def Expr.number (a : Rat) : Expr := .sum [.one a]

inductive Relation | lt | le | eq | ne | ge | gt

def Relation.Holds {α : Type u} [LT α] [LE α] (a b : α) : Relation → Prop
  | lt => a < b | le => a ≤ b | eq => a = b | ne => a ≠ b | ge => a ≥ b | gt => a > b

inductive Formula
  /-- What is settled while the formula is built: signs and assumption sets. -/
  | flag (b : Bool)
  | compare (left : Expr) (relation : Relation) (right : Expr)
  | integer (s : List Product)
  /-- Compares two row indices, or two counts. -/
  | less (i k : Nat)
  | and (p q : Formula)
  | or (p q : Formula)

namespace Formula

def Holds : Formula → Prop
  | flag b => b = true
  | compare left relation right => relation.Holds left.value right.value
  | integer s => ∃ z : Int, total s = z
  | less i k => i < k
  | and p q => p.Holds ∧ q.Holds
  | or p q => p.Holds ∨ q.Holds

def all : List Formula → Formula | [] => flag true | p :: ps => and p (all ps)

def any : List Formula → Formula | [] => flag false | p :: ps => or p (any ps)

/-- The conjunction of `φ k` for `first ≤ k < stop`. If the elaborator looked inside, it would count rows in unary. -/
@[irreducible] def block (φ : Nat → Formula) (first stop : Nat) : Formula :=
  all ((List.range' first (Nat.sub stop first)).map φ)

theorem all_holds {ps : List Formula} : (all ps).Holds ↔ ∀ p ∈ ps, p.Holds := by
  induction ps <;> simp [all, Holds, *]

theorem any_holds {ps : List Formula} : (any ps).Holds ↔ ∃ p ∈ ps, p.Holds := by
  induction ps <;> simp [any, Holds, *]

theorem block_holds {φ : Nat → Formula} {first stop : Nat} :
    (block φ first stop).Holds ↔ ∀ k, first ≤ k → k < stop → (φ k).Holds := by
  simp only [block, all_holds, List.forall_mem_map, List.mem_range'_1, Nat.sub_eq]
  exact ⟨fun h k _ _ => h k (by omega), fun h k _ => h k (by omega) (by omega)⟩

theorem Holds.append {φ : Nat → Formula} {a b c : Nat} (left : (block φ a b).Holds) (right : (block φ b c).Holds) :
    (block φ a c).Holds :=
  block_holds.mpr fun k ha hc =>
    (Nat.lt_or_ge k b).elim (block_holds.mp left k ha) (block_holds.mp right k · hc)

theorem block_empty (φ : Nat → Formula) (k : Nat) : (block φ k k).Holds := block_holds.mpr fun _ _ _ => by omega

end Vipr.Theory.Formula
