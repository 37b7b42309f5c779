/** Clause learning as a way to settle a program: it refutes the rows over 0-1 variables, or suggests a point. */
import { ZERO } from "../../exact/ratio.js";
import type { Work } from "../../support/pace.js";
import { whole } from "../numbers.js";
import type { Program } from "../program.js";
import type { Ending } from "../proof/write.js";
import { completed, type Incumbent } from "../search/points.js";
import { weightedRows } from "./clause.js";
import { Learner } from "./learn.js";
import { ClauseProver } from "./prove.js";

/** Gives up once any point is known. */
export function* searchClauses(program: Program, incumbent: Incumbent): Work<Ending | undefined> {
  if (incumbent.point) return undefined;
  const rows = weightedRows(program);
  if (2 * rows.length < program.constraints.length) return undefined;
  const learning = new Learner(program.size, rows).run();
  let step = learning.next();
  for (; !step.done; step = learning.next()) {
    yield step.value;
    if (incumbent.point) return undefined;
  }
  if (!Array.isArray(step.value)) return { conclusion: yield* new ClauseProver(program).refutation(step.value) };
  const point = program.lower.map((fact) => fact?.rhs ?? ZERO);
  for (const literal of step.value) if (literal % 2 === 0) point[literal >> 1] = whole(point[literal >> 1].n + 1n);
  const found = yield* completed(program, point);
  if (found) incumbent.offer(found);
  return undefined;
}
