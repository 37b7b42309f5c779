module

public import Vipr.Theory.Formula
public import Vipr.Theory.Validity

/-! Sorts the products of two left sides by column, so that φ speaks of the columns in use and of no others. -/
@[expose] public section
namespace Vipr.Theory

/-- A left side that has not been added up: products, each with its column. -/
abbrev Sums := List (Nat × Product)

def Sums.of (lhs : List Term) : Sums := lhs.map fun t => (t.column, .one t.coefficient)

def Sums.terms (sums : Sums) : List Term := sums.map fun (j, p) => ⟨j, p.value⟩

theorem Sums.terms_of (lhs : List Term) : (Sums.of lhs).terms = lhs := by
  simp [Sums.of, Sums.terms, Function.comp_def, Product.value]

structure Column where
  index : Nat
  found : List Product
  wanted : List Product

def Column.join (a b : Column) : Column := ⟨a.index, a.found.append b.found, a.wanted.append b.wanted⟩

def pieces (found : Sums) (wanted : List Term) : List Column :=
  (found.map fun (j, p) => ⟨j, [p], []⟩).append (wanted.map fun t => ⟨t.column, [], [.one t.coefficient]⟩)

/-- Each column that either side has, once and in order. -/
def columns (found : Sums) (wanted : List Term) : List Column :=
  balanced (merge Column.index Column.join) [] ((pieces found wanted).map ([·]))

/-- The coefficient of column `j` on one side. -/
private def gather (side : Column → List Product) (j : Nat) : List Column → Rat
  | [] => 0
  | c :: cs => (if c.index = j then total (side c) else 0) + gather side j cs

private theorem gather_append (side j) (as bs : List Column) :
    gather side j (as ++ bs) = gather side j as + gather side j bs := by
  induction as with
  | nil => exact (Rat.zero_add _).symm
  | cons _ _ ih => rw [List.cons_append, gather, gather, ih, Rat.add_assoc]

private theorem gather_columns (side : Column → List Product)
    (joins : ∀ a b : Column, side (a.join b) = side a ++ side b) (found wanted j) :
    gather side j (columns found wanted) = gather side j (pieces found wanted) := by
  apply balanced_induction (fun l m => gather side j m = gather side j l) rfl fun _ => rfl
  intro _ _ as bs ha hb
  rw [gather_append, ← ha, ← hb]
  apply merge_induction fun as bs m => gather side j m = gather side j as + gather side j bs
  case both =>
    intro a _ b _ _ _ _
    simp only [gather, joins, total_append, show (a.join b).index = a.index from rfl]
    grind only
  all_goals intros; simp only [gather] at *; grind only

private theorem gather_pieces (found : Sums) (wanted j) :
    gather (·.found) j (pieces found wanted) = coefficient found.terms j ∧
    gather (·.wanted) j (pieces found wanted) = coefficient wanted j := by
  have none : total [] = 0 := rfl
  have one (p) : total [p] = p.value := Rat.add_zero _
  simp only [pieces, List.append_eq, Sums.terms]
  induction found with
  | nil => induction wanted <;> simp_all [gather, coefficient, Product.value, Rat.add_zero]
  | cons _ _ ih => simp_all [gather, coefficient, Rat.zero_add]

private theorem forall_sorted {P : Nat → Rat → Rat → Prop} (unused : ∀ j, P j 0 0) {cs : List Column}
    (sorted : Sorted Column.index cs) :
    (∀ c ∈ cs, P c.index (total c.found) (total c.wanted)) ↔
      ∀ j, P j (gather (·.found) j cs) (gather (·.wanted) j cs) := by
  induction sorted with
  | nil => simpa [gather] using unused
  | @cons c cs first _ ih =>
    have absent (side) : gather side c.index cs = 0 := by
      clear ih ‹List.Pairwise _ _›
      induction cs with
      | nil => rfl
      | cons d _ ih =>
        have ⟨less, later⟩ := List.forall_mem_cons.mp first
        simp only [gather, Nat.ne_of_gt less, ↓reduceIte, ih later, Rat.add_zero]
    rw [List.forall_mem_cons, ih]
    constructor
    · intro ⟨here, later⟩ j
      by_cases h : c.index = j
      · subst h; simpa [gather, absent, Rat.add_zero] using here
      · simpa [gather, h, Rat.zero_add] using later j
    · refine fun all => ⟨by simpa [gather, absent, Rat.add_zero] using all c.index, fun j => ?_⟩
      by_cases h : c.index = j
      · subst h; simpa [absent] using unused c.index
      · simpa [gather, h, Rat.zero_add] using all j

/-- What holds of two zero coefficients holds of every column just when it holds of those in use. -/
theorem forall_columns (P : Nat → Rat → Rat → Prop) (unused : ∀ j, P j 0 0) (found : Sums) (wanted : List Term) :
    (∀ c ∈ columns found wanted, P c.index (total c.found) (total c.wanted)) ↔
    ∀ j, P j (coefficient found.terms j) (coefficient wanted j) := by
  have sorted : Sorted Column.index (columns found wanted) :=
    balanced_induction (fun _ m => Sorted Column.index m) .nil (fun _ => List.pairwise_singleton ..)
      (fun _ _ _ _ => merge_sorted (join := Column.join) fun _ _ => rfl) _
  simp only [forall_sorted unused sorted, gather_columns (·.found) fun _ _ => rfl,
    gather_columns (·.wanted) fun _ _ => rfl, gather_pieces]

end Vipr.Theory
