module

/-!
# Folding and merging

Two list operations that the kernel can run on long lists: a fold that is only logarithmically deep, and a merge of
sorted lists.
-/
@[expose] public section
namespace Vipr.Theory
universe u v
variable {ι : Type v} {α : Type u}

def pairUp (f : α → α → α) : List α → List α
  | a :: b :: rest => f a b :: pairUp f rest
  | short => short

def rounds (f : α → α → α) (unit : α) : Nat → List α → α
  | 0, items => items.foldr f unit
  | n + 1, items =>
    match items with
    | [] => unit
    | [a] => a
    | a :: b :: rest => rounds f unit n (f a b :: pairUp f rest)

/-- Combines neighbours in pairs, and then the pairs, until one item is left. -/
def balanced (f : α → α → α) (unit : α) (items : List α) : α := rounds f unit 64 items

/-- The second list has an item for each run of the first, and each satisfies `motive` with its run. -/
private inductive Runs (motive : List ι → α → Prop) : List ι → List α → Prop
  | nil : Runs motive [] []
  | cons {run runs : List ι} {a : α} {items : List α} :
    motive run a → Runs motive runs items → Runs motive (run ++ runs) (a :: items)

section
variable {motive : List ι → α → Prop} {f : α → α → α} {unit : α}

private theorem Runs.pairUp (append : ∀ l l' a b, motive l a → motive l' b → motive (l ++ l') (f a b)) :
    ∀ {items l}, Runs motive l items → Runs motive l (pairUp f items)
  | [], _, h | [_], _, h => h
  | _ :: _ :: _, _, .cons ha (.cons hb rest) =>
    List.append_assoc .. ▸ Runs.cons (append _ _ _ _ ha hb) (rest.pairUp append)

theorem balanced_induction (motive : List ι → α → Prop) {g : ι → α} (nil : motive [] unit)
    (one : ∀ i, motive [i] (g i)) (append : ∀ l l' a b, motive l a → motive l' b → motive (l ++ l') (f a b))
    (l : List ι) : motive l (balanced f unit (l.map g)) := by
  have start : Runs motive l (l.map g) := by
    induction l with
    | nil => exact .nil
    | cons i _ ih => exact .cons (one i) ih
  suffices ∀ n l items, Runs motive l items → motive l (rounds f unit n items) from this _ _ _ start
  intro n
  induction n with
  | zero =>
    intro l items runs
    induction runs with
    | nil => exact nil
    | cons h _ ih => exact append _ _ _ _ h ih
  | succ n ih =>
    intro l items runs
    have paired := ih _ _ (runs.pairUp append)
    rcases runs with _ | ⟨h, _ | _⟩
    · exact nil
    · simpa [rounds] using h
    · exact paired
end

def mergeAt (key : α → Nat) (join : α → α → α) (a : α) (rest : List α → List α) : List α → List α
  | [] => a :: rest []
  | b :: bs =>
    bif Nat.beq (key a) (key b) then join a b :: rest bs
    else bif Nat.ble (key a) (key b) then a :: rest (b :: bs)
    else b :: mergeAt key join a rest bs

/-- Merges two lists that are sorted by `key`, and joins the items whose keys are equal. -/
def merge (key : α → Nat) (join : α → α → α) : List α → List α → List α
  | [] => id
  | a :: as => mergeAt key join a (merge key join as)

theorem merge_induction {key : α → Nat} {join : α → α → α} (motive : List α → List α → List α → Prop)
    (nil : ∀ bs, motive [] bs bs)
    (both : ∀ a as b bs m, key a = key b → motive as bs m → motive (a :: as) (b :: bs) (join a b :: m))
    (left : ∀ a as bs m, (∀ b ∈ bs.head?, key a < key b) → motive as bs m → motive (a :: as) bs (a :: m))
    (right : ∀ a as b bs m, key b < key a → motive (a :: as) bs m → motive (a :: as) (b :: bs) (b :: m))
    (as bs : List α) : motive as bs (merge key join as bs) := by
  induction as generalizing bs with
  | nil => exact nil bs
  | cons a as ih =>
    induction bs with
    | nil => exact left _ _ _ _ (by simp) (ih _)
    | cons b bs ih' =>
      simp only [merge, mergeAt, Bool.cond_eq_ite, Nat.beq_eq, Nat.ble_eq]
      split
      · exact both _ _ _ _ _ ‹_› (ih _)
      · split
        · exact left _ _ _ _ (by simp; omega) (ih _)
        · exact right _ _ _ _ _ (by omega) ih'

theorem merge_keys {key : α → Nat} {join : α → α → α} (keeps : ∀ a b, key (join a b) = key a) (as bs : List α)
    (k : Nat) : k ∈ (merge key join as bs).map key ↔ k ∈ as.map key ∨ k ∈ bs.map key := by
  apply merge_induction fun as bs m => k ∈ m.map key ↔ k ∈ as.map key ∨ k ∈ bs.map key
  all_goals intros; simp only [List.map_cons, List.map_nil, List.mem_cons, List.not_mem_nil, keeps] at *; grind only

def Sorted (key : α → Nat) (items : List α) : Prop := items.Pairwise fun a b => key a < key b

theorem merge_sorted {key : α → Nat} {join : α → α → α} (keeps : ∀ a b, key (join a b) = key a) {as bs : List α}
    (ha : Sorted key as) (hb : Sorted key bs) : Sorted key (merge key join as bs) := by
  refine (merge_induction (fun as bs m => Sorted key as → Sorted key bs →
    Sorted key m ∧ ∀ k, (∀ a ∈ as, k < key a) → (∀ b ∈ bs, k < key b) → ∀ c ∈ m, k < key c) ?_ ?_ ?_ ?_ as bs ha hb).1
  · exact fun _ _ hb => ⟨hb, fun _ _ h => h⟩
  · intro a as b bs m same ih ha hb
    simp only [Sorted, List.pairwise_cons, List.forall_mem_cons, keeps] at *
    have ⟨sorted, above⟩ := ih ha.2 hb.2
    exact ⟨⟨above _ ha.1 (same ▸ hb.1), sorted⟩, fun k h h' => ⟨h.1, above k h.2 h'.2⟩⟩
  · intro a as bs m first ih ha hb
    simp only [Sorted, List.pairwise_cons, List.forall_mem_cons] at *
    have ⟨sorted, above⟩ := ih ha.2 hb
    refine ⟨⟨above _ ha.1 ?_, sorted⟩, fun k h h' => ⟨h.1, above k h.2 h'⟩⟩
    cases hb with
    | nil => nofun
    | cons later _ => exact List.forall_mem_cons.mpr ⟨first _ rfl, fun c hc => Nat.lt_trans (first _ rfl) (later c hc)⟩
  · intro a as b bs m less ih ha hb
    simp only [Sorted, List.pairwise_cons, List.forall_mem_cons] at *
    have ⟨sorted, above⟩ := ih ha hb.2
    exact ⟨⟨above _ ⟨less, fun c hc => Nat.lt_trans less (ha.1 c hc)⟩ hb.1, sorted⟩,
      fun k h h' => ⟨h'.1, above k h h'.2⟩⟩

/-- The union of sets that are listed in increasing order. -/
def union (sets : List (List Nat)) : List Nat := balanced (merge id fun a _ => a) [] sets

theorem mem_union {sets : List (List Nat)} {a : Nat} : a ∈ union sets ↔ ∃ set ∈ sets, a ∈ set := by
  have := balanced_induction (f := merge id fun a _ => a) (unit := []) (g := id)
    (fun sets u => a ∈ u ↔ ∃ set ∈ sets, a ∈ set) (by simp) (by simp) (fun _ _ u v hu hv => by
      have := merge_keys (key := id) (join := fun a _ => a) (fun _ _ => rfl) u v a
      simp only [List.map_id] at this
      simp only [this, hu, hv, List.mem_append, or_and_right, exists_or]) sets
  rwa [List.map_id] at this

end Vipr.Theory
