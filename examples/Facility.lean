import Vipr.Tactic
import Cert.Facility

/-!
A capacitated facility location problem with 8 sites and 14 customers. The cheapest plan costs 1993.4.

    vipr2lean prove facility_8x14.vipr.gz --name Cert.Facility -o facility
-/

abbrev Site := Fin 8
abbrev Customer := Fin 14

def rent (i : Site) : Rat := #v[214, 343, 441, 332, 299, 376, 428, 378][i]
def capacity (i : Site) : Rat := #v[101, 64, 62, 83, 81, 72, 96, 51][i]
def demand (j : Customer) : Rat := #v[15, 25, 12, 24, 30, 30, 29, 32, 11, 30, 12, 31, 17, 28][j]

/-- The cost of shipping one unit. -/
def freight (i : Site) (j : Customer) : Rat := #v[
  #v[5.6, 2.0, 3.8, 2.3, 3.9, 7.0, 3.5, 5.3, 3.6, 7.1, 8.9, 8.8, 1.0, 7.1],
  #v[9.3, 5.4, 9.2, 2.0, 9.4, 2.5, 5.9, 3.5, 7.1, 3.2, 6.5, 9.1, 5.2, 2.1],
  #v[6.0, 6.9, 6.1, 2.0, 3.0, 3.1, 2.6, 1.3, 2.9, 8.5, 6.9, 9.3, 2.8, 8.8],
  #v[8.6, 7.0, 9.4, 5.4, 2.9, 8.0, 8.0, 2.6, 1.2, 1.1, 9.3, 2.3, 7.7, 2.7],
  #v[6.5, 3.4, 3.7, 1.3, 4.2, 3.7, 4.7, 7.4, 4.0, 8.5, 5.1, 4.3, 7.9, 6.3],
  #v[2.6, 1.7, 5.5, 6.8, 9.4, 8.4, 7.6, 6.3, 7.4, 2.6, 7.8, 2.9, 7.7, 7.5],
  #v[1.2, 6.6, 3.3, 8.7, 1.0, 2.9, 3.2, 2.8, 7.0, 8.9, 2.5, 8.1, 1.7, 5.1],
  #v[9.7, 7.6, 7.7, 8.1, 7.1, 2.3, 8.1, 1.7, 4.1, 3.4, 4.5, 1.5, 2.2, 7.4]][i][j]

def total {n : Nat} (f : Fin n → Rat) : Rat := ((List.finRange n).map f).sum

structure Plan where
  opened : Site → Bool
  shipped : Site → Customer → Rat

structure Plan.Feasible (p : Plan) : Prop where
  nonneg : ∀ i j, 0 ≤ p.shipped i j
  served : ∀ j, total (p.shipped · j) = demand j
  within : ∀ i, total (p.shipped i) ≤ capacity i * (p.opened i).toNat

def Plan.cost (p : Plan) : Rat :=
  total fun i => rent i * (p.opened i).toNat + total fun j => freight i j * p.shipped i j

/-- The solver's plan. -/
def best : Plan where
  opened i := i ∈ [0, 1, 3, 6]
  shipped i j := ([((0, 1), 25), ((0, 3), 18), ((0, 6), 23), ((0, 12), 17), ((1, 3), 6), ((1, 5), 30), ((1, 13), 28),
    ((3, 7), 11), ((3, 8), 11), ((3, 9), 30), ((3, 11), 31), ((6, 0), 15), ((6, 2), 12), ((6, 4), 30), ((6, 6), 6),
    ((6, 7), 21), ((6, 10), 12)].lookup (i, j)).getD 0

theorem facility : (∃ p : Plan, p.Feasible ∧ p.cost = 1993.4) ∧ ∀ p : Plan, p.Feasible → 1993.4 ≤ p.cost := by
  refine ⟨⟨best, ⟨?_, ?_, ?_⟩, ?_⟩, fun p ⟨nonneg, served, within⟩ => ?bound⟩
  case bound =>
    simp only [Plan.cost, total] at served within ⊢
    vipr_check Cert.Facility
  all_goals decide +kernel
