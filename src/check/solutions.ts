/** SOL-validity: each listed point is feasible, and one of them reaches the primal bound. */
import type { Code } from "../certificate/store/numbers.js";
import { WORK_BETWEEN_YIELDS, type Work } from "../support/pace.js";
import type { Packed } from "../certificate/store/packed.js";
import { compare, isInteger, type Fraction } from "../exact/ratio.js";
import type { StoredRow } from "../certificate/store/rows.js";
import { Totals } from "../certificate/store/totals.js";
import type { Fault } from "./fault.js";
import { nameText, numberText, rowText, senseText } from "./wording.js";

/** The listed solution with the best objective. */
export interface Best {
  readonly solution: number;
  readonly value: Fraction;
}

/** 1 if smaller objectives are better, and −1 if larger are: the sign of a dual bound. */
export const dualSign = ({ direction }: Pick<Packed, "direction">): 1 | -1 => (direction === "min" ? 1 : -1);

const solutionText = ({ solutions }: Packed, index: number): string => `solution ${nameText(solutions.name(index))}`;

export const bestText = (packed: Packed, { solution, value }: Best): string =>
  `${numberText(value)} at ${solutionText(packed, solution)}`;

/** Evaluates left sides at one solution after another. */
class Point {
  /** The last left side's value is slot 0. */
  readonly total: Totals;
  private readonly values: Int32Array;
  private solution?: StoredRow;

  constructor(private readonly packed: Packed) {
    this.total = new Totals(1, packed.numbers);
    this.values = new Int32Array(packed.variables.length);
  }

  moveTo(solution: StoredRow): void {
    if (this.solution) this.assign(this.solution, () => 0);
    this.assign((this.solution = solution), (code) => code);
  }

  evaluate(row: StoredRow): Totals {
    const { total, values } = this;
    const { words, lhsStart, lhsEnd } = row.isObjective ? this.packed.objective : row;
    total.clear();
    for (let i = lhsStart; i < lhsEnd; i += 2)
      if (values[words[i]]) total.addProduct(0, values[words[i]], words[i + 1]);
    total.work += 1 + lhsEnd - lhsStart;
    return total;
  }

  private assign({ words, lhsStart, lhsEnd }: StoredRow, value: (code: Code) => Code): void {
    for (let i = lhsStart; i < lhsEnd; i += 2) this.values[words[i]] = value(words[i + 1]);
  }
}

function* infeasibility(packed: Packed, point: Point, solution: StoredRow): Work<string | undefined> {
  const { numbers, rows, variables } = packed;
  const { words, lhsStart, lhsEnd } = solution;
  for (let i = lhsStart; i < lhsEnd; i += 2) {
    const value = numbers.fraction(words[i + 1]);
    if (packed.integer[words[i]] && !isInteger(value)) {
      return `expected an integer value of ${nameText(variables.name(words[i]))}, found ${numberText(value)}`;
    }
  }
  for (let index = 0, due = 0; index < packed.given; index++) {
    const row = rows.at(index);
    const total = point.evaluate(row);
    const excess = total.compare(0, row.rhs);
    if (excess !== 0 && excess !== row.sign) {
      const expected = `a left side ${senseText(row.sign)} ${numberText(numbers.fraction(row.rhs))}`;
      return `it breaks ${rowText(packed, index)}: expected ${expected}, found ${numberText(total.value(0))}`;
    }
    if (total.work < due) continue;
    due = total.work + WORK_BETWEEN_YIELDS;
    yield 0;
  }
  return undefined;
}

export function* checkSolutions(packed: Packed): Work<{ fault?: Fault; best?: Best }> {
  const { claim, solutions } = packed;
  const refuse = (message: string, line = packed.lines?.SOL): { fault: Fault } => ({
    fault: { failsAt: "SOL", line, message: `SOL: ${message}` },
  });
  if (claim.kind === "infeasible") {
    return solutions.size === 0
      ? {}
      : refuse(`the claim is infeasibility: expected no solution, found ${solutions.size}`);
  }
  const sign = dualSign(packed);
  const point = new Point(packed);
  let best: Best | undefined;
  for (let index = 0; index < solutions.size; index++) {
    const solution = solutions.at(index);
    point.moveTo(solution);
    const cause = yield* infeasibility(packed, point, solution);
    if (cause) return refuse(`${solutionText(packed, index)} is not feasible: ${cause}`, solution.line);
    const value = point.evaluate(packed.objective).value(0);
    if (!best || compare(best.value, value) === sign) best = { solution: index, value };
    yield 0;
  }
  const bound = sign > 0 ? claim.upper : claim.lower;
  if (!bound || (best && compare(best.value, bound) !== sign)) return { best };
  const expected = `an objective of ${sign > 0 ? "at most" : "at least"} ${numberText(bound)}`;
  const found = best ? `at best ${bestText(packed, best)}` : "no solution";
  return refuse(`no solution reaches the claimed bound: expected ${expected}, found ${found}`);
}
