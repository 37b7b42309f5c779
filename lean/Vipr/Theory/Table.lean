module

/-!
# An export's data

Tables that the kernel can search, and `kernel_refl`, which has the kernel alone compare two terms.
-/
@[expose] public section
namespace Vipr.Theory
universe u

/-- `a` to the kernel. The elaborator unfolds a definition by its `_sunfold` twin where it has one, and so reads `b`. -/
abbrev standIn {α : Sort u} (a _b : α) : α := a

/--
Proves `a = b` when the kernel finds the two equal by definition. `rfl` would have the elaborator find that first, which
is much slower and meets its limits. Only the elaborator's check is skipped: the kernel refuses the proof if they
differ.
-/
theorem kernel_refl {α : Sort u} {a b : α} : a = standIn a b := Eq.refl a

def standIn._sunfold {α : Sort u} (_a b : α) : α := b

/-- A list in pieces. The right half of a `node` starts at index `size`. -/
inductive Table (α : Type) | leaf (items : List α) | node (size : Nat) (left right : Table α)

namespace Table
variable {α : Type}

def find (default : α) : Table α → Nat → α
  | leaf items, k => (items.drop k).headD default
  | node size left right, k => bif Nat.ble size k then right.find default (Nat.sub k size) else left.find default k

/-- Matching on `k` makes it a literal, so that the kernel's cache knows an index that it has met before. -/
def get (table : Table α) (default : α) (k : Nat) : α :=
  match k with
  | 0 => table.find default 0
  | n + 1 => table.find default (Nat.succ n)

def leaves : Table α → List (List α) → List (List α)
  | leaf items, rest => items :: rest
  | node _ left right, rest => left.leaves (right.leaves rest)

/-- Whether the table has `n` items, and no gap between its pieces. -/
def fills : Table α → Nat → Bool
  | leaf items, n => Nat.beq items.length n
  | node size left right, n => Nat.ble size n && left.fills size && right.fills (Nat.sub n size)

private theorem flatten_leaves (default : α) {table : Table α} {n : Nat} (h : table.fills n = true)
    (rest : List (List α)) :
    (table.leaves rest).flatten = (List.range n).map (table.find default) ++ rest.flatten := by
  induction table generalizing n rest with
  | leaf items =>
    cases Nat.eq_of_beq_eq_true h
    rw [leaves, List.flatten_cons]
    congr 1
    refine List.ext_getElem (by simp) fun k below _ => ?_
    simp [find, below]
  | node size left right first second =>
    simp only [fills, Bool.and_eq_true, Nat.ble_eq, Nat.sub_eq] at h
    obtain ⟨m, rfl⟩ := Nat.exists_eq_add_of_le h.1.1
    rw [leaves, first h.1.2, second h.2, List.range_add, List.map_append, List.map_map, List.append_assoc,
      Nat.add_sub_cancel_left]
    congr 1
    · exact List.map_congr_left fun k hk => by
        rw [find, Bool.eq_false_iff.mpr (mt Nat.le_of_ble_eq_true (Nat.not_le_of_gt (List.mem_range.mp hk)))]; rfl
    · exact congrArg (· ++ _) (List.map_congr_left fun k _ => by
        rw [Function.comp_apply, find, Nat.ble_eq_true_of_le (Nat.le_add_right ..), Nat.sub_eq, Nat.add_sub_cancel_left]
        rfl)

theorem eq_map_get (table : Table α) (default : α) {n : Nat} {items : List α} (filled : table.fills n = true)
    (same : items = (table.leaves []).flatten) : items = (List.range n).map (table.get default) := by
  rw [same, flatten_leaves default filled, List.flatten_nil, List.append_nil]
  exact List.map_congr_left fun k _ => by cases k <;> rfl

end Vipr.Theory.Table
