/** About how long Lean's kernel takes over a proof, in the units in which the solver counts its own work. */
import type { Fact } from "./fact.js";

const ROW_COST = 3e5;
const MULTIPLIER_COST = 3e4;
const BOUND_COST = 3e3;

export function costOf(conclusion: Fact | undefined): number {
  const reached = new Set(conclusion && [conclusion]);
  let cost = 0;
  for (const { why } of reached) {
    if (why.kind === "given") continue;
    cost += ROW_COST;
    for (const fact of "cited" in why ? why.cited : []) {
      reached.add(fact);
      if (why.kind !== "uns") cost += fact.indices.length > 1 ? MULTIPLIER_COST : BOUND_COST;
    }
  }
  return cost;
}
