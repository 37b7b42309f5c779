/** Finds the multipliers that derive one row from others, which is what a `lin incomplete` row leaves out. */
import { multiply, negate, ONE, ratio, ZERO } from "../exact/ratio.js";
import { entriesOf, NO_TERMS, termsOf, type Terms } from "../exact/terms.js";
import type { Row } from "../problem/types.js";
import type { Work } from "../support/pace.js";
import { onTableauIfItFits } from "./lp/choose.js";
import { solveExactly } from "./lp/exact-simplex.js";
import type { Status } from "./lp/relaxation.js";
import { negated } from "./numbers.js";
import { constraintOf, denseCost, programOf, type Program } from "./program.js";
import { Explainer } from "./proof/explain.js";
import { assume, isGoal, type Fact, type Sum } from "./proof/fact.js";
import { Leaves, type Cutoff } from "./proof/leaf.js";
import { dualsOf } from "./proof/round-duals.js";
import { Domain } from "./search/domain.js";

/** The goal if the LP's minimum reaches the cutoff, or an absurdity if it has no point. */
function* closeLp(program: Program, cutoff: Cutoff): Work<Fact | undefined> {
  const { constraints, cost } = program;
  const domain = new Domain(program);
  const leaves = new Leaves(domain, new Explainer(domain, program.integer));
  const guided = program.fitsDoubles && Number.isFinite(cutoff.rhs);
  const lp = guided ? onTableauIfItFits(constraints, denseCost(program), domain) : undefined;
  if (lp) {
    let status: Status;
    while ((status = lp.solve(Infinity)) === "unfinished") yield 0;
    const fact = yield* leaves.close(dualsOf(constraints, lp.duals()), status === "infeasible" ? undefined : cutoff);
    if (fact) return fact;
  }
  const rows = constraints.map(({ fact }) => fact);
  const result = yield* solveExactly({ rows, ...domain.exactBounds(), cost }, lp?.basis());
  if (result.kind === "unbounded") return undefined;
  return leaves.exactly(constraints, result.duals, result.kind === "optimal" ? cutoff : undefined);
}

function* forInequality(target: Row, rows: readonly Row[], size: number): Work<Terms | undefined> {
  const program = programOf({
    variables: [],
    integer: new Array<boolean>(size).fill(false),
    bounds: [],
    direction: target.sign < 0 ? "max" : "min",
    objective: target.lhs,
    constant: ZERO,
    rows,
  });
  const { cost, objectiveFactor } = program;
  const below = assume({ ...negated(cost), rhs: negate(multiply(target.rhs, objectiveFactor)) });
  const fact = program.contradiction ?? (yield* closeLp(program, { ...constraintOf(below), integral: false }));
  if (!fact) return undefined;
  const { cited, multipliers, divisor } = fact.why as Sum;
  const scale = isGoal(fact) ? ratio(objectiveFactor.d, objectiveFactor.n * divisor) : ONE;
  return termsOf(
    cited.flatMap(({ why }, k) =>
      why.kind === "given" ? [[why.row, multiply(multiply(why.factor, scale), ratio(multipliers[k]))] as const] : [],
    ),
  );
}

/**
 * Multipliers, by place in `rows`, whose combination is suitable and dominates `target`. Absent if there are none. `size`
 * is the number of columns. The values yielded mean nothing.
 */
export function* multipliersFor(target: Row, rows: readonly Row[], size: number): Work<Terms | undefined> {
  if (target.sign !== 0) return yield* forInequality(target, rows, size);
  // Only a sum of equalities, or an absurdity, dominates an equality.
  const places = [...rows.keys()].filter((i) => rows[i].sign === 0);
  const equalities = places.map((i) => rows[i]);
  const atLeast = yield* forInequality({ ...target, sign: 1 }, equalities, size);
  if (atLeast && (yield* forInequality({ ...target, sign: -1 }, equalities, size))) {
    return termsOf(entriesOf(atLeast).map(([i, value]) => [places[i], value]));
  }
  return yield* forInequality({ name: target.name, sign: 1, rhs: ONE, lhs: NO_TERMS }, rows, size);
}
