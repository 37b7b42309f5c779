import { expect, test } from "vitest";
import { claimInWords } from "../../src/problem/claim.js";
import { auditedClaim, CLAIM_MARK } from "../../src/verify/audited-claim.js";

function words(output: string, plain: string[] = [], isOfModel = false) {
  const found = auditedClaim(["C.claim_holds", ...plain.map((name) => `C.${name}`)], isOfModel, output);
  return found && claimInWords(found, found.claim);
}
const line = (numbers: string, flags = "false false", relations = "") =>
  `${CLAIM_MARK} [${numbers.replaceAll(" ", ", ")}] ${flags} [Vipr.Claim.Holds${relations && `, ${relations}`}]`;

const [MINUS_NINE, AT_MOST] = ["0 1 0 9 1 0 9 1", "0 1 0 0 0 0 9 1"];

test.each([
  [line("0 0 0 0 0 0 0 0"), [], "the problem is infeasible"],
  [line(`1 1 0 1 2 ${10n ** 30n} 0 7`), [], `the maximum lies between -1/2 and ${10n ** 30n}/7`],
  [line(MINUS_NINE, "false false", "GE.ge, Eq"), ["lower_bound", "attained"], "the minimum is -9"],
  [line(MINUS_NINE, "false true"), [], "the maximum is 9"],
  [line(MINUS_NINE, "false false", "LE.le, Eq"), ["upper_bound_by_index", "attained_by_index"], "the maximum is 9"],
  [line(AT_MOST, "false false", "LE.le"), ["attained"], "some feasible point has an objective of at most -9"],
  [line(AT_MOST, "false false", "GE.ge"), ["attained"], "some feasible point has an objective of at least 9"],
  [line("1 1 9 0 1 9 0 1", "false false", "LE.le, Eq"), ["upper_bound", "attained"], "the maximum is 9"],
])("%s, of %j", (output, plain, expected) => expect(words(output, plain)).toBe(expected));

test.each(["", line("0 1 0 9 1"), `${line(MINUS_NINE)}\n${line(AT_MOST)}`, line(MINUS_NINE, "true false")])(
  "%j gives no claim",
  (output) => expect(words(output)).toBeUndefined(),
);
