/** Fills in `lin incomplete` rows with the exact LP solver. Each may rest on the problem's rows and those it lists. */
import type { Packed } from "../../certificate/store/packed.js";
import { Draft } from "../../certificate/store/rows.js";
import type { Certificate } from "../../certificate/types.js";
import { entriesOf } from "../../exact/terms.js";
import { multipliersFor } from "../../solve/multipliers.js";
import type { Work } from "../../support/pace.js";

function* at<T>(index: number, work: Work<T>): Work<T> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield index;
  }
}

/** Works in place. It stops at the first row that has no multipliers, and marks it for the check to refuse. */
export function* fillIncompleteRows(certificate: Certificate): Work<Packed> {
  const { packed } = certificate;
  const { rows, given, numbers } = packed;
  const draft = new Draft();
  for (let index = given; index < rows.size; index++) {
    const { kind, words, lhsEnd, reasonEnd } = rows.at(index);
    if (kind !== "incomplete") continue;
    const failed = (cause: string): Packed =>
      packed.uncompleted && packed.uncompleted.row < index ? packed : { ...packed, uncompleted: { row: index, cause } };
    const usable = new Set(certificate.problem.rows.keys());
    for (let i = lhsEnd; i < reasonEnd; i += 2) {
      if (words[i] >= index) return failed(`expected only earlier rows to be listed, found row ${words[i]}`);
      usable.add(words[i]);
    }
    const cited = [...usable];
    const search = multipliersFor(certificate.row(index), cited.map(certificate.row), packed.variables.length);
    const multipliers = yield* at(index, search);
    if (!multipliers) return failed("no combination of the problem's rows and the listed ones dominates it");
    draft.copy(rows, index).kind = "lin";
    for (const [place, value] of entriesOf(multipliers))
      draft.reason.pushTerm(cited[place], numbers.fromFraction(value));
    rows.replace(index, draft);
  }
  return packed;
}
