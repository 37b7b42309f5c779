/** A claim as its reader means it: in the model's direction, with its constant, and in words. */
import { add, compare, format, negate, type Ratio } from "../exact/ratio.js";
import type { Claim, Problem } from "./types.js";

/** A claim together with what gives it its meaning: whether the optimum is a minimum or a maximum. */
export interface DirectedClaim {
  readonly direction: Problem["direction"];
  readonly claim: Claim;
}

/** The same claim about the negated objective: a minimum of −9 is a maximum of 9. */
export function negatedClaim({ direction, claim }: DirectedClaim): DirectedClaim {
  const other = direction === "min" ? "max" : "min";
  if (claim.kind === "infeasible") return { direction: other, claim };
  const [lower, upper] = [claim.upper, claim.lower].map((bound) => bound && negate(bound));
  return { direction: other, claim: { kind: "range", lower, upper } };
}

/** The same claim about the objective with a constant added. */
export function shiftedClaim(claim: Claim, constant: Ratio): Claim {
  if (claim.kind === "infeasible") return claim;
  const [lower, upper] = [claim.lower, claim.upper].map((bound) => bound && add(bound, constant));
  return { kind: "range", lower, upper };
}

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

/** How a certificate's objective stands to the user's. */
export interface Framing {
  /** The user's model, where the certificate's problem is that model with its bounds as rows. */
  readonly model?: Problem;
  /** Without a model: the user maximises, and the certificate minimises the negated objective. */
  readonly maximised?: boolean;
  /** Without a model: the constant of the user's objective, which the claim leaves out. */
  readonly offset?: Ratio;
}

/** The claim that every command reports, and that `--expect` is held against. */
export function statedClaim(
  certified: DirectedClaim,
  { model, maximised, offset }: Framing,
): DirectedClaim & { readonly words: string } {
  const { direction, claim } = maximised ? negatedClaim(certified) : certified;
  const stated = { direction, claim: model ? shiftedClaim(claim, model.constant) : claim };
  const without = offset ? `, without the objective's constant ${format(offset)}` : "";
  return { ...stated, words: claimInWords(stated, stated.claim) + without };
}
