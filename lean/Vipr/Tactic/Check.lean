module

public import Vipr.Plain.Claim

/-!
What the kernel evaluates for `vipr_check`: that each row of the problem, and the opposite of its bound, follows from one
known fact. Which fact, and at what scale, are hints. `refute` is the only theorem that the tactic rests on.
-/
@[expose] public noncomputable section
namespace Vipr.Tactic

/-- A linear expression in numbered atoms. -/
inductive Linear
  | atom (i : Nat)
  | const (q : Rat)
  | add (a b : Linear)
  | sub (a b : Linear)
  | scale (q : Rat) (a : Linear)

def Linear.eval (v : Nat → Rat) : Linear → Rat
  | atom i => v i
  | const q => q
  | add a b => a.eval v + b.eval v
  | sub a b => a.eval v - b.eval v
  | scale q a => q * a.eval v

/-- `0 < sum`, or `0 ≤ sum`. -/
structure Fact where
  sum : Linear
  strict : Bool

def Fact.Holds (v : Nat → Rat) (f : Fact) : Prop := if f.strict then 0 < f.sum.eval v else 0 ≤ f.sum.eval v

/-- `given` times `givenScale` and the needed fact times `neededScale` have the same terms. -/
structure Hint where
  given : Fact
  givenScale : Rat
  neededScale : Rat
  /-- Where those terms are integral, the integer that their lower bound rounds up to. -/
  rounded : Option Int

/-- Terms are kept with the highest atom first, which suits sums written from the lowest. -/
def insert (i : Nat) (q : Rat) : List Term → List Term
  | [] => [⟨i, q⟩]
  | t :: ts =>
    bif t.column.beq i then ⟨i, q + t.coefficient⟩ :: ts else bif t.column.ble i then ⟨i, q⟩ :: t :: ts else t :: insert i q ts

/-- Adds the terms of `k` times the expression. -/
def Linear.terms (k : Rat) : Linear → List Term → List Term
  | atom i, ts => insert i k ts
  | const _, ts => ts
  | add a b, ts => b.terms k (a.terms k ts)
  | sub a b, ts => b.terms (-k) (a.terms k ts)
  | scale q a, ts => a.terms (k * q) ts

/-- The constant part, where there is one: most sums have none, and the kernel's `Rat` arithmetic is dear. -/
def Linear.constant (k : Rat) : Linear → Rat → Rat
  | atom _, c => c
  | const q, c => c + k * q
  | add a b, c => b.constant k (a.constant k c)
  | sub a b, c => b.constant (-k) (a.constant k c)
  | scale q a, c => a.constant (k * q) c

def integral (integers : Nat) (ts : List Term) : Bool :=
  ts.all fun t => t.coefficient.num == 0 || integers.testBit t.column && t.coefficient.den.beq 1

/-- Whether a value that is at least `given`, or above it, is at least `needed`, or above it. -/
def implies (given : Rat) (givenStrict : Bool) (needed : Rat) (neededStrict : Bool) : Bool :=
  bif givenStrict || !neededStrict then decide (needed ≤ given) else decide (needed < given)

def Hint.proves (h : Hint) (integers : Nat) (needed : Fact) : Bool :=
  let terms := h.given.sum.terms h.givenScale []
  let given := -h.given.sum.constant h.givenScale 0
  let wanted := -needed.sum.constant h.neededScale 0
  decide (0 < h.givenScale) && decide (0 < h.neededScale) &&
    (needed.sum.terms (-h.neededScale) terms).all (fun t => t.coefficient.num == 0) &&
    match h.rounded with
    | none => implies given h.given.strict wanted needed.strict
    | some n => integral integers terms && implies given h.given.strict ((n - 1 : Int) : Rat) true &&
        implies (n : Rat) false wanted needed.strict

/-- The left side of a row less its right, with an expression in place of each column. -/
def slack (columns : Nat → Linear) (r : Row) : Linear :=
  r.lhs.foldr (fun t sum => sum.add ((columns t.column).scale t.coefficient)) (.const (-r.rhs))

def factsOf (columns : Nat → Linear) (r : Row) : List Fact :=
  let above : Fact := ⟨slack columns r, false⟩
  let below : Fact := ⟨(slack columns r).scale (-1), false⟩
  match r.sense with
  | .ge => [above]
  | .le => [below]
  | .eq => [above, below]

def opposite (columns : Nat → Linear) (r : Row) : Fact :=
  match r.sense with
  | .le => ⟨slack columns r, true⟩
  | _ => ⟨(slack columns r).scale (-1), true⟩

def check (c : Claim) (p : Problem) (integers : Nat) (columns : Lean.RArray Linear) (hints : Lean.RArray Hint) : Bool :=
  (p.integers.all fun j => integral integers ((columns.get j).terms 1 []) && ((columns.get j).constant 1 0).den.beq 1) &&
    (opposite columns.get (c.bound p) :: p.rows.flatMap (factsOf columns.get)).zipIdx.all fun (needed, i) =>
      (hints.get i).proves integers needed

variable {v : Nat → Rat} {integers : Nat}

private theorem ofRat_self (q : Rat) : (ofRat q : Rat) = q := (Rat.mkRat_eq_div q.num q.den).symm.trans q.mkRat_self

private theorem value_insert (i : Nat) (q : Rat) (ts : List Term) : value v (insert i q ts) = q * v i + value v ts := by
  induction ts with
  | nil => simp only [insert, value, ofRat_self]
  | cons t ts ih =>
    unfold insert
    cases same : t.column.beq i
    · cases t.column.ble i <;> simp only [cond_true, cond_false, value, ofRat_self, ih] <;> grind
    · simp only [cond_true, value, ofRat_self, Nat.eq_of_beq_eq_true same]; grind

private theorem value_terms (e : Linear) (k c : Rat) (ts : List Term) :
    value v (e.terms k ts) + e.constant k c = k * e.eval v + value v ts + c := by
  induction e generalizing k c ts with
  | atom i => simp only [Linear.terms, Linear.constant, Linear.eval, value_insert]
  | const q => simp only [Linear.terms, Linear.constant, Linear.eval]; grind
  | add a b iha ihb => have := iha k c ts; simp only [Linear.terms, Linear.constant, Linear.eval, ihb]; grind only
  | sub a b iha ihb => have := iha k c ts; simp only [Linear.terms, Linear.constant, Linear.eval, ihb]; grind only
  | scale q a ih => simp only [Linear.terms, Linear.constant, Linear.eval, ih, Rat.mul_assoc]

private theorem value_zero {ts : List Term} (h : ts.all fun t => t.coefficient.num == 0) : value v ts = 0 := by
  induction ts with
  | nil => rfl
  | cons t ts ih =>
    simp only [List.all_cons, Bool.and_eq_true, beq_iff_eq, Rat.num_eq_zero] at h
    rw [value, ih h.2, ofRat_self, h.1, Rat.zero_mul, Rat.add_zero]

private theorem whole {q : Rat} (h : q.den.beq 1) : q = (q.num : Rat) :=
  (ofRat_self q).symm.trans (ofRat_of_den_eq_one (Nat.eq_of_beq_eq_true h))

private theorem value_integral (hv : ∀ i, integers.testBit i → ∃ z : Int, v i = z) {ts : List Term}
    (h : integral integers ts) : ∃ z : Int, value v ts = z := by
  induction ts with
  | nil => exact ⟨0, rfl⟩
  | cons t ts ih =>
    obtain ⟨head, tail⟩ := Bool.and_eq_true_iff.1 h
    obtain ⟨rest, sum⟩ := ih tail
    simp only [Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq, Rat.num_eq_zero] at head
    obtain zero | ⟨int, one⟩ := head
    · exact ⟨rest, by rw [value, sum, ofRat_self, zero, Rat.zero_mul, Rat.zero_add]⟩
    · obtain ⟨z, same⟩ := hv _ int
      exact ⟨t.coefficient.num * z + rest, by rw [value, sum, ofRat_self, same, Rat.intCast_add, Rat.intCast_mul, ← whole one]⟩

private def Above (a bound : Rat) (strict : Bool) : Prop := if strict then bound < a else bound ≤ a

private theorem Above.weaken {a given needed : Rat} {s t : Bool} (h : Above a given s) (ok : implies given s needed t) :
    Above a needed t := by
  cases s <;> cases t <;> simp [Above, implies] at h ok ⊢ <;> grind

private theorem holds_iff {f : Fact} {k : Rat} (pos : 0 < k) :
    f.Holds v ↔ Above (value v (f.sum.terms k [])) (-f.sum.constant k 0) f.strict := by
  have sum := value_terms (v := v) f.sum k 0 []
  have above : 0 < k * f.sum.eval v ↔ 0 < f.sum.eval v := Rat.mul_pos_iff_of_pos_left pos
  have below : 0 < k * -f.sum.eval v ↔ 0 < -f.sum.eval v := Rat.mul_pos_iff_of_pos_left pos
  rw [Rat.mul_neg] at below
  rw [value] at sum
  generalize k * f.sum.eval v = product at *
  unfold Fact.Holds Above
  split <;> grind only

private theorem Hint.sound (hv : ∀ i, integers.testBit i → ∃ z : Int, v i = z) {h : Hint} {needed : Fact}
    (given : h.given.Holds v) (ok : h.proves integers needed) : needed.Holds v := by
  simp only [Hint.proves, Bool.and_eq_true, decide_eq_true_eq] at ok
  obtain ⟨⟨⟨givenPos, neededPos⟩, cancel⟩, bounds⟩ := ok
  have given := (holds_iff givenPos).1 given
  have same : value v (needed.sum.terms h.neededScale []) = value v (h.given.sum.terms h.givenScale []) := by
    have at_v := value_terms (v := v) needed.sum
    have at_zero := value_terms (v := fun _ => 0) needed.sum
    have nothing (ts : List Term) : value (fun _ => (0 : Rat)) ts = 0 := by
      induction ts with
      | nil => rfl
      | cons t ts ih => rw [value, ih, Rat.mul_zero, Rat.add_zero]
    have a := at_v h.neededScale 0 []
    have b := at_v (-h.neededScale) 0 (h.given.sum.terms h.givenScale [])
    have c := at_zero h.neededScale 0 []
    have d := at_zero (-h.neededScale) 0 []
    rw [value_zero cancel] at b
    rw [value] at a
    simp only [nothing] at c d
    clear at_v at_zero nothing bounds given hv cancel
    grind only
  rw [holds_iff neededPos, same]
  split at bounds
  next => exact given.weaken bounds
  next n _ =>
    simp only [Bool.and_eq_true] at bounds
    obtain ⟨z, sum⟩ := value_integral hv bounds.1.1
    rw [sum] at given ⊢
    have above : n - 1 < z := Rat.intCast_lt_intCast.1 (given.weaken bounds.1.2)
    exact Above.weaken (s := false) (Rat.intCast_le_intCast.2 (by omega)) bounds.2

private theorem eval_slack (columns : Nat → Linear) (r : Row) :
    (slack columns r).eval v = value (fun j => (columns j).eval v) r.lhs - ofRat r.rhs := by
  unfold slack
  induction r.lhs with
  | nil => simp only [List.foldr_nil, Linear.eval, value, ofRat_self]; grind
  | cons t ts ih => simp only [List.foldr_cons, Linear.eval, value, ih, ofRat_self]; grind

/-- The facts that the hints give contradict the claim. -/
theorem refute {c : Claim} {p : Problem} (claim : c.Holds Rat p) (v : Nat → Rat) (integers : Nat)
    (hv : ∀ i, integers.testBit i → ∃ z : Int, v i = z) (columns : Lean.RArray Linear) (hints : Lean.RArray Hint)
    (given : ∀ i, (hints.get i).given.Holds v) (ok : check c p integers columns hints = true) : False := by
  simp only [check, Bool.and_eq_true, List.all_eq_true] at ok
  have needed {f : Fact} (mem : f ∈ opposite columns.get (c.bound p) :: p.rows.flatMap (factsOf columns.get)) : f.Holds v := by
    obtain ⟨i, at_i⟩ := List.getElem?_of_mem mem
    exact Hint.sound hv (given i) (ok.2 (f, i) (List.mem_zipIdx_iff_getElem?.2 at_i))
  have feasible : p.Feasible fun j => (columns.get j).eval v := by
    refine ⟨fun j mem => ?_, fun r mem => ?_⟩
    · obtain ⟨z, sum⟩ := value_integral hv (ok.1 j mem).1
      have parts := value_terms (v := v) (columns.get j) 1 0 []
      rw [sum, whole (ok.1 j mem).2, value, Rat.one_mul, Rat.add_zero, Rat.add_zero, ← Rat.intCast_add] at parts
      exact ⟨_, parts.symm⟩
    · have all : ∀ f ∈ factsOf columns.get r, f.Holds v :=
        fun f within => needed (List.mem_cons_of_mem _ (List.mem_flatMap.2 ⟨r, mem, within⟩))
      clear needed ok given hv
      unfold Row.Holds
      split <;> simp only [factsOf, List.forall_mem_cons, Fact.Holds, Linear.eval, eval_slack, Bool.false_eq_true, if_false, *] at all <;>
        grind only
  have within := claim.bound feasible
  have outside := needed List.mem_cons_self
  clear needed ok given hv
  unfold Row.Holds at within
  split at within <;> rename_i sense <;>
    simp only [opposite, sense, Fact.Holds, Linear.eval, eval_slack, if_true] at outside <;> grind only

theorem given_leaf {h : Hint} (holds : h.given.Holds v) (i : Nat) : ((Lean.RArray.leaf h).get i).given.Holds v := holds

theorem given_branch {middle : Nat} {low high : Lean.RArray Hint} (hlow : ∀ i, (low.get i).given.Holds v)
    (hhigh : ∀ i, (high.get i).given.Holds v) (i : Nat) : ((Lean.RArray.branch middle low high).get i).given.Holds v := by
  show (Bool.rec (motive := fun _ => Hint) (low.get i) (high.get i) (middle.ble i)).given.Holds v
  cases middle.ble i
  · exact hlow i
  · exact hhigh i

end Vipr.Tactic
