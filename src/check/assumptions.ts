/** Assumption sets as lists, for those who print them. */
import { Assumptions } from "../certificate/assumptions.js";
import { members } from "../certificate/store/index-set.js";
import type { Certificate } from "../certificate/types.js";

/** Each list is sorted, and made afresh. A row that does not exist, or is cited too early, brings no assumptions. */
export function assumptionSets(certificate: Certificate): (index: number) => readonly number[] {
  const assumptions = new Assumptions(certificate.packed);
  return (index) => (index < certificate.size ? members(assumptions.of(index)) : []);
}
