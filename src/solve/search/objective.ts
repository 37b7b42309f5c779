/** What a search minimises, the cutoff that its leaves contradict, and the step from its root to the claim. */
import { toFloat } from "../../exact/floats.js";
import { compare, negate, ONE, subtract, type Ratio } from "../../exact/ratio.js";
import { negated } from "../numbers.js";
import { constraintOf, isIntegral, type Program } from "../program.js";
import { assume, factOf, GOAL, sumOf, unsplit, type Fact } from "../proof/fact.js";
import type { Cutoff } from "../proof/leaf.js";

export class Objective {
  /** Whether the cost is an integer at every feasible point. */
  readonly integral: boolean;
  /** The lower bound on the cost that the search is to prove. It only falls. */
  target?: Ratio;
  cutoff?: Cutoff;
  /** A node is closed if its LP's value is above this or, unless the cost is integral, equal to it. */
  limit = Infinity;
  /** One fact for the whole search. When the target falls it gets stronger, so the leaves that cite it stay valid. */
  private readonly fact: Fact & { rhs: Ratio };

  constructor(private readonly program: Program) {
    this.integral = isIntegral(program.cost, program.integer);
    this.fact = assume({ ...negated(program.cost), rhs: ONE });
  }

  /** How far the floating-point value of an LP may be from the true one. */
  get tolerance(): number {
    return 1e-9 * (1 + Math.abs(this.limit));
  }

  /** An LP with a value above this is likely to close its node. */
  get threshold(): number {
    return this.cutoff ? this.limit + (this.integral ? this.tolerance : -this.tolerance) : Infinity;
  }

  lowerTo(target: Ratio | undefined): void {
    if (!target || target === this.target || (this.target && compare(target, this.target) >= 0)) return;
    const limit = this.integral ? subtract(target, ONE) : target;
    this.fact.rhs = negate(limit);
    this.target = target;
    this.limit = toFloat(limit);
    this.cutoff = { ...constraintOf(this.fact), integral: this.integral };
  }

  /** From the proof of the root: the goal or, with no target, an absurdity. */
  conclude(root: Fact): Fact {
    if (!this.target) return root;
    if (!this.integral) return factOf(GOAL, sumOf("lin", [root], [1n]));
    const above = assume({ ...this.program.cost, rhs: this.target });
    return unsplit(GOAL, [root, factOf(GOAL, sumOf("lin", [above], [1n]))], [this.fact, above]);
  }
}
