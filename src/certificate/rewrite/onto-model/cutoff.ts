/**
 * Where the objective is integral, a `sol` row may ask for a value that is better by 1 than the best solution's. A
 * model whose objective has another scale may not allow that. The cutoff then becomes an assumption, and a last split
 * discharges it: the points that it cuts off are no better than the solution.
 */
import { abs, add, compare, isInteger, multiply, ratio, signOf, type Ratio } from "../../../exact/ratio.js";
import { dot, type Terms } from "../../../exact/terms.js";
import type { Problem, Row, Sign } from "../../../problem/types.js";
import type { Work } from "../../../support/pace.js";
import { Assumptions, lastUses } from "../../assumptions.js";
import { Draft, loneRow, type StoredRow } from "../../store/rows.js";
import { Sum } from "../../store/sum.js";
import type { Certificate } from "../../types.js";
import { inColumns } from "./columns.js";
import type { Target } from "./target.js";

const hasIntegralObjective = ({ objective, integer }: Problem): boolean =>
  objective.indices.every((column, i) => integer[column] && isInteger(objective.values[i]));

/** An assumption on the old objective, and the same on the model's. */
interface Assumed {
  readonly row: number;
  readonly scaled: number;
}

export class Cutoff {
  /** The sign of a bound that every feasible point meets, on the old objective. */
  private readonly sign: 1 | -1;
  private readonly best: Ratio;
  private better?: Assumed;

  /** Absent when the certificate has no right to a cutoff, or the model gives it that right too. */
  static ifLost(source: Certificate, target: Target, columns: readonly number[], scale: Ratio): Cutoff | undefined {
    const { problem, strict, solutions } = source;
    if (strict || solutions.length === 0 || !hasIntegralObjective(problem)) return undefined;
    if (hasIntegralObjective(target.problem) && abs(scale.n) <= scale.d) return undefined;
    return new Cutoff(source, target, inColumns(problem.objective, columns), scale);
  }

  private constructor(
    private readonly source: Certificate,
    private readonly target: Target,
    /** The old objective, in the model's columns. */
    private readonly objective: Terms,
    private readonly scale: Ratio,
  ) {
    this.sign = source.problem.direction === "min" ? 1 : -1;
    this.best = source.solutions
      .map(({ values }) => dot(source.problem.objective, values))
      .reduce((a, b) => (compare(a, b) === this.sign ? b : a));
  }

  /** The new row that a `sol` row is to follow from, if the solution's own value is not enough for it. */
  assumptionFor(row: StoredRow): number | undefined {
    if (compare(this.best, this.source.packed.numbers.fraction(row.rhs)) !== this.sign) return undefined;
    this.better ??= this.assume("better", -this.sign as Sign, add(this.best, ratio(BigInt(-this.sign))));
    return this.better.scaled;
  }

  /** `imageOf` gives the new index of an old row. */
  *discharge(imageOf: (row: number) => number): Work<void> {
    const { better, sign, target } = this;
    const { claim } = this.source;
    const bound = claim.kind === "range" && (sign > 0 ? claim.lower : claim.upper);
    if (!better || !bound) return;
    const proving = yield* this.provingRow(bound);
    if (proving === undefined) return;
    const rest = this.assume("no_better", sign, this.best);
    const draft = target.start(this.onModel("RTP", sign, bound), "uns");
    for (const row of [imageOf(proving), better.row, rest.scaled, rest.row]) draft.reason.push(row);
    draft.line = this.source.packed.lines?.RTP ?? 0;
    target.push(draft);
  }

  private onModel(name: string, sign: Sign, rhs: Ratio): Row {
    const { scale, target } = this;
    return { name, sign: (sign * signOf(scale.n)) as Sign, rhs: multiply(rhs, scale), lhs: target.problem.objective };
  }

  private assume(name: string, sign: Sign, rhs: Ratio): Assumed {
    const { target } = this;
    const row = target.push(target.start({ name, sign, rhs, lhs: this.objective }, "asm"));
    return { row, scaled: target.push(target.start(this.onModel(name, sign, rhs), "lin"), [[row, this.scale]]) };
  }

  /** The first old row that has no assumptions and bounds the objective by `bound`. */
  private *provingRow(bound: Ratio): Work<number | undefined> {
    const { packed } = this.source;
    const rhs = packed.numbers.fromFraction(bound);
    const goal = loneRow(Object.assign(new Draft(), { isObjective: true, sign: this.sign, rhs }));
    const [assumptions, sum] = [new Assumptions(packed, lastUses(packed)), new Sum(packed)];
    for (let index = 0; index < packed.rows.size; index++) {
      if (assumptions.of(index) === undefined && !sum.set(packed.rows.at(index)).shortfall(goal)) return index;
      yield index;
    }
    return undefined;
  }
}
