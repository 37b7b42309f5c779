module

public import Vipr.Plain.Text

/-!
Which type a plain statement gives to each variable and row, and the check that the problem allows it. The kernel
evaluates the check over every coefficient, so it is written with recursors, and the lemmas say what it means.
-/
@[expose] public section
noncomputable section
namespace Vipr.Plain

/-- These are hints, which `Types.fit` checks. -/
structure Types where
  count : Nat
  /-- Bit `j` says that column `j` is an `Int`. -/
  columns : Nat
  /-- Bit `i` says that row `i` is over `Int`. -/
  rows : Nat
  objective : Bool

abbrev both (a b : Bool) : Bool := a.rec false b

theorem both_iff {a b : Bool} : both a b = true ↔ a = true ∧ b = true := by
  cases a
  · exact ⟨nofun, nofun⟩
  · exact (and_iff_right rfl).symm

def allTerms (holds : Nat → Rat → Bool) (ts : List Term) : Bool :=
  ts.rec true fun t _ rest => both (t.rec holds) rest

theorem of_allTerms {holds : Nat → Rat → Bool} {ts : List Term} (h : allTerms holds ts = true) :
    ∀ t ∈ ts, holds t.column t.coefficient = true := by
  induction ts with
  | nil => nofun
  | cons t ts ih => exact List.forall_mem_cons.2 ((both_iff.1 h).imp id ih)

/-- The row has only the problem's columns and, if it is over `Int`, nothing that is not an integer. -/
def rowFits (count integers : Nat) (overInt : Bool) (r : Row) : Bool :=
  overInt.rec (allTerms (fun j _ => j.succ.ble count) r.lhs)
    (both (r.rhs.den.beq 1) (allTerms (fun j q => both (j.succ.ble count) (both (bit integers j) (q.den.beq 1))) r.lhs))

def rowsFit (count integers : Nat) (rs : List Row) : Nat → Bool :=
  rs.rec (fun _ => true) fun r _ rest overInt =>
    both (rowFits count integers (bit overInt 0) r) (rest (overInt.shiftRight 1))

def columnSet (columns : List Nat) : Nat := columns.rec 0 fun j _ rest => (Nat.pow 2 j).lor rest

theorem bit_eq_testBit (set j : Nat) : bit set j = set.testBit j := by
  rw [Bool.eq_iff_iff, Nat.beq_eq, Nat.testBit_eq_decide_div_mod_eq, decide_eq_true_iff, ← Nat.shiftRight_eq_div_pow,
    ← Nat.and_one_is_mod]
  rfl

theorem testBit_columnSet {columns : List Nat} {j : Nat} : (columnSet columns).testBit j = true ↔ j ∈ columns := by
  induction columns with
  | nil => exact ⟨fun h => absurd ((Nat.zero_testBit j).symm.trans h) nofun, nofun⟩
  | cons k rest ih =>
    show (2 ^ k ||| columnSet rest).testBit j = true ↔ _
    rw [Nat.testBit_or, Bool.or_eq_true, Nat.testBit_two_pow, decide_eq_true_iff, List.mem_cons]
    exact or_congr eq_comm ih

def Types.fit (t : Types) (p : Problem) (last : Row) : Bool :=
  both (both ((columnSet p.integers).beq t.columns) (t.columns.succ.ble (Nat.pow 2 t.count)))
    (both (rowsFit t.count t.columns p.rows t.rows) (rowFits t.count t.columns t.objective last))

theorem Types.fit_parts {t : Types} {p : Problem} {last : Row} (h : t.fit p last) :
    (∀ j, j ∈ p.integers ↔ j < t.count ∧ bit t.columns j = true) ∧
      rowsFit t.count t.columns p.rows t.rows ∧ rowFits t.count t.columns t.objective last := by
  obtain ⟨columns, rows⟩ := both_iff.1 h
  obtain ⟨same, small⟩ := both_iff.1 columns
  refine ⟨fun j => ?_, both_iff.1 rows⟩
  rw [bit_eq_testBit, ← testBit_columnSet, Nat.eq_of_beq_eq_true same]
  refine (and_iff_right_of_imp fun set => ?_).symm
  exact (Nat.pow_lt_pow_iff_right (by decide)).1
    (Nat.lt_of_le_of_lt (Nat.ge_two_pow_of_testBit set) (Nat.le_of_ble_eq_true small))

end Vipr.Plain
