/** What a certificate claims, for a person to read. */
import { compare, format } from "../exact/ratio.js";
import type { Claim, Problem } from "./types.js";

export function claimInWords({ direction }: Pick<Problem, "direction">, claim: Claim): string {
  if (claim.kind === "infeasible") return "the problem is infeasible";
  const { lower, upper } = claim;
  const optimum = direction === "min" ? "the minimum" : "the maximum";
  if (lower && upper) {
    if (compare(lower, upper) === 0) return `${optimum} is ${format(lower)}`;
    return `${optimum} lies between ${format(lower)} and ${format(upper)}`;
  }
  const bound = lower ?? upper;
  if (!bound) return "the objective lies between -inf and inf, which says nothing";
  const points = (direction === "min") === (bound === lower) ? "every" : "some";
  return `${points} feasible point has an objective of ${lower ? "at least" : "at most"} ${format(bound)}`;
}
