/**
 * Rewrites a certificate as one about a model that its problem follows from. Nothing here is trusted, and the
 * derivation is not judged: the result is an ordinary certificate, for the native check and for Lean.
 */
import { divide, multiply, ONE, type Ratio } from "../../exact/ratio.js";
import { boundsAsRows } from "../../problem/bounds.js";
import type { Claim, Problem } from "../../problem/types.js";
import type { Work } from "../../support/pace.js";
import { printable } from "../../support/text.js";
import { certificateOf } from "../store/packed.js";
import type { Certificate } from "../types.js";
import { inColumns, matchColumns, objectiveFactor } from "./onto-model/columns.js";
import { Derivation } from "./onto-model/derivation.js";
import { ModelRows } from "./onto-model/model-rows.js";
import { causeOfMismatch } from "./onto-model/nearest.js";
import { modelSolutions } from "./onto-model/solutions.js";
import { Target, type Mismatch } from "./onto-model/target.js";

export type { Mismatch };
export type OntoModel = { readonly certificate: Certificate } | { readonly fault: Mismatch };

const ROWS_BETWEEN_YIELDS = 64;

function rowMismatch({ packed: { rows } }: Certificate, index: number, cause: string): Mismatch {
  const name = rows.name(index);
  return {
    failsAt: name,
    line: rows.at(index).line || undefined,
    message: `${printable(name)} (row ${index}) does not follow from the model: ${cause}`,
  };
}

/** The same claim about `scale` times the objective. */
export function scaledClaim(claim: Claim, scale: Ratio): Claim {
  if (claim.kind === "infeasible") return claim;
  const ends = scale.n > 0n ? [claim.lower, claim.upper] : [claim.upper, claim.lower];
  const [lower, upper] = ends.map((end) => end && multiply(end, scale));
  return { kind: "range", lower, upper };
}

function* withColumns(source: Certificate, model: Problem, columns: readonly number[]): Work<OntoModel> {
  const { packed, claim } = source;
  const factor = objectiveFactor(source.problem, model, columns);
  // A proof of infeasibility does not depend on the objective.
  if ("message" in factor && claim.kind === "range") return { fault: factor };
  const scale = "message" in factor ? undefined : divide(ONE, factor);

  const target = new Target(packed.numbers, boundsAsRows(model));
  const modelRows = new ModelRows(target);
  yield* modelRows.store();
  const derivation = new Derivation(source, target, columns, scale);
  for (let index = 0; index < packed.given; index++) {
    const row = { ...source.row(index), lhs: inColumns(source.row(index).lhs, columns) };
    const halves = modelRows.derive(row);
    if (!halves) return { fault: rowMismatch(source, index, causeOfMismatch(row, target.problem)) };
    derivation.addGiven(index, halves);
    yield index;
  }

  const solutions = yield* modelSolutions(source, model, target, columns);
  if ("message" in solutions) return { fault: solutions };
  for (let index = packed.given; index < source.size; index++) {
    derivation.addDerived(index);
    if (index % ROWS_BETWEEN_YIELDS === 0) yield index;
  }
  yield* derivation.conclude();

  const { strict, lines, uncompleted } = packed;
  const certificate = certificateOf({
    ...target.problemParts(),
    declaredBounds: target.problem.rows.length - model.rows.length,
    solutions,
    claim: scaledClaim(claim, scale ?? ONE),
    strict,
    lines,
    uncompleted: uncompleted && { ...uncompleted, row: derivation.uncompletedRow },
  });
  return { certificate };
}

/**
 * Gives a certificate whose problem is `boundsAsRows(model)`, or else the first thing that does not follow from the
 * model. Its claim has the model's direction and scale, and no constant. Derived rows keep their names and lines.
 */
export function* ontoModel(certificate: Certificate, model: Problem): Work<OntoModel> {
  const matches = matchColumns(certificate.problem, model);
  if ("message" in matches) return { fault: matches };
  const first = yield* withColumns(certificate, model, matches[0]);
  if ("certificate" in first || matches.length === 1) return first;
  const second = yield* withColumns(certificate, model, matches[1]);
  return "certificate" in second ? second : first;
}
