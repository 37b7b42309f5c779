/** The claim of the audited theorem, from the line in which the audit prints what Lean's kernel read in its statement. */
import { ratio, type Ratio } from "../exact/ratio.js";
import { negatedClaim, type DirectedClaim } from "../problem/claim.js";

/** Starts that line. */
export const CLAIM_MARK = "vipr2lean: the audited claim is";

/** As templates/Audit.lean.hbs prints it: eight numbers, two flags, and the last relation of each theorem. */
const LINE = new RegExp(String.raw`${CLAIM_MARK} \[(\d+(?:, \d+){7})\] (true|false) (true|false) \[(.*)\]$`, "gm");

const boundOf = ([positive, negative, denominator]: bigint[]): Ratio | undefined =>
  denominator === 0n ? undefined : ratio(positive - negative, denominator);

/**
 * Whether the plain theorems about a minimum speak of the negated objective, as a maximum. An export that predates
 * the definition `maximised` shows it in no other way.
 */
const statesMaximum = (theorems: readonly string[], relations: readonly string[]): boolean =>
  theorems.some(
    (theorem, i) =>
      (/\.upper_bound(_by_index)?$/.test(theorem) && relations[i] === "LE.le") ||
      (/\.attained(_by_index)?$/.test(theorem) && relations[i] === "GE.ge"),
  );

/**
 * In the user's terms: a model's own direction and constant; and a maximum where the certificate minimises the negated
 * objective. Absent if the audit did not print it, or did not restate the theorem about a model that the export holds.
 */
export function auditedClaim(
  theorems: readonly string[],
  isOfModel: boolean,
  output: string,
): DirectedClaim | undefined {
  const lines = [...output.replaceAll("\r\n", "\n").matchAll(LINE)];
  if (lines.length !== 1) return undefined;
  const [, numbers, hasModel, maximised, relations] = lines[0];
  if (hasModel !== String(isOfModel)) return undefined;
  const [isMaximum, isRange, ...bounds] = numbers.split(", ").map(BigInt);
  const found: DirectedClaim = {
    direction: isMaximum ? "max" : "min",
    claim: isRange
      ? { kind: "range", lower: boundOf(bounds), upper: boundOf(bounds.slice(3)) }
      : { kind: "infeasible" },
  };
  const isNegated =
    !isOfModel && !isMaximum && (maximised === "true" || statesMaximum(theorems, relations.split(", ")));
  return isNegated ? negatedClaim(found) : found;
}
