/** `--expect`: the claim that a caller needs, and whether another establishes it. */
import { compare, ratio, type Ratio } from "../exact/ratio.js";
import { malformed, type Report } from "../support/report.js";
import { printable } from "../support/text.js";
import { claimInWords, type DirectedClaim } from "./claim.js";
import type { Claim, Problem } from "./types.js";

export interface ExpectOptions {
  /** `infeasible`, `min 3`, `max 1/2`, `>= 5` or `<= 5`. Unless this is established, the verdict is invalid. */
  readonly expect?: string;
}

export interface Expectation {
  readonly text: string;
  /** Absent where either direction will do. */
  readonly direction?: Problem["direction"];
  readonly claim: Claim;
}

const BOUND = /^(min|max|>=|<=|≥|≤)\s*([+-]?)(?:(\d+)\/(0*[1-9]\d*)|(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?)$/i;

function decimal(whole: string, decimals = "", exponent = "0"): Ratio {
  const shift = BigInt(Number(exponent) - decimals.length);
  return shift < 0n ? ratio(BigInt(whole + decimals), 10n ** -shift) : ratio(BigInt(whole + decimals) * 10n ** shift);
}

/** Throws `Stop` for a text that is no claim, so call it before any long work. */
export function parseExpectation(expect: string | undefined): Expectation | undefined {
  if (expect === undefined) return undefined;
  const text = String(expect).trim();
  if (text.toLowerCase() === "infeasible") return { text, claim: { kind: "infeasible" } };
  const match = BOUND.exec(text);
  if (!match) {
    throw malformed(`--expect takes infeasible, "min 3", "max 1/2", ">= 5" or "<= 5", and not "${printable(text)}".`);
  }
  const [, word, sign, numerator, denominator, whole, decimals, exponent] = match;
  const size = numerator ? ratio(BigInt(numerator), BigInt(denominator)) : decimal(whole, decimals, exponent);
  const value = sign === "-" ? ratio(-size.n, size.d) : size;
  const relation = word.toLowerCase();
  if (relation === "min" || relation === "max") {
    return { text, direction: relation, claim: { kind: "range", lower: value, upper: value } };
  }
  return { text, claim: { kind: "range", [[">=", "≥"].includes(relation) ? "lower" : "upper"]: value } };
}

/** A bound is one on the optimum, so infeasibility, which leaves no optimum, establishes none. */
function establishes({ direction, claim }: DirectedClaim, expected: Expectation): boolean {
  if (claim.kind === "infeasible" || expected.claim.kind === "infeasible") return claim.kind === expected.claim.kind;
  const { lower, upper } = expected.claim;
  return (
    (expected.direction ?? direction) === direction &&
    (!lower || (!!claim.lower && compare(claim.lower, lower) >= 0)) &&
    (!upper || (!!claim.upper && compare(claim.upper, upper) <= 0))
  );
}

/** The report on a claim that falls short of what was expected. Absent if it does not. */
export function unmetExpectation(found: DirectedClaim, expected: Expectation | undefined): Report | undefined {
  if (!expected || establishes(found, expected)) return undefined;
  const message = `RTP: expected "${expected.text}", and the claim is that ${claimInWords(found, found.claim)}`;
  return { verdict: "invalid", failsAt: "RTP", message };
}
