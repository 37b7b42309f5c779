/** Branch and bound. Doubles suggest how to close or split each node, and the exact simplex decides where they cannot. */
import { ceil, compare, floor, isInteger, subtract, type Ratio } from "../../exact/ratio.js";
import type { Work } from "../../support/pace.js";
import { solveExactly, type Basis } from "../lp/exact-simplex.js";
import type { MakeRelaxation, Relaxation, Status } from "../lp/relaxation.js";
import { activity, toFloat, whole } from "../numbers.js";
import type { Constraint, Program } from "../program.js";
import { Explainer } from "../proof/explain.js";
import type { Fact } from "../proof/fact.js";
import { Leaves } from "../proof/leaf.js";
import { dualsOf } from "../proof/round-duals.js";
import { Brancher } from "./branching.js";
import { Domain } from "./domain.js";
import { guideOf } from "./guide.js";
import { Objective } from "./objective.js";
import { exactPoint, type Incumbent } from "./points.js";
import { Propagator } from "./propagate.js";
import { Tree, type Node, type Split } from "./tree.js";

/** The LP at the root has no minimum. The problem is then unbounded, or infeasible. */
export class UnboundedRelaxation extends Error {
  constructor(readonly ray: readonly Ratio[]) {
    super("the linear relaxation is unbounded");
  }
}

const INTEGRALITY = 1e-6;

/** A node's proof, its split, or nothing if a point was found that ends the search. */
type Outcome = Fact | Split | undefined;

export class Search {
  readonly domain: Domain;
  readonly propagator: Propagator;
  readonly explainer: Explainer;
  readonly leaves: Leaves;
  readonly objective: Objective;
  readonly tree: Tree;
  readonly lp?: Relaxation;
  nodes = 0;
  exact = 0;
  private readonly brancher: Brancher;
  private readonly optimising: boolean;
  private exactBasis?: Basis;

  constructor(
    readonly program: Program,
    readonly incumbent: Incumbent,
    makeRelaxation: MakeRelaxation,
  ) {
    this.optimising = program.cost.indices.length > 0;
    this.domain = new Domain(program);
    this.propagator = new Propagator(program, this.domain);
    this.explainer = new Explainer(this.domain, program.integer);
    this.leaves = new Leaves(this.domain, this.explainer);
    this.objective = new Objective(program);
    this.tree = new Tree(this.domain, !this.optimising);
    this.brancher = new Brancher(this.domain, this.propagator);
    if (program.fitsDoubles) this.lp = makeRelaxation(program.constraints, guideOf(program), this.domain);
  }

  get work(): number {
    return (this.lp?.work ?? 0) + 5 * this.propagator.work + 4 * this.leaves.rounder.work + 20_000 * this.nodes;
  }

  /** Ends when the root is closed or, with nothing to minimise, when a point is known. */
  *run(): Work<void> {
    const { tree } = this;
    while (!tree.root.proof && (this.optimising || !this.incumbent.point)) {
      this.objective.lowerTo(this.incumbent.value);
      const node = tree.next();
      const outcome = yield* this.visit(node);
      if (outcome && "why" in outcome) tree.close(node, outcome);
      else if (outcome) tree.split(node, outcome);
      yield 0;
    }
    this.objective.lowerTo(this.incumbent.value);
  }

  *solveLp(): Work<Status> {
    const { limit, tolerance, integral } = this.objective;
    // A little beyond the limit, the multipliers have room to be rounded.
    const stop = limit + (integral ? 0.5 : 0) + 1000 * tolerance;
    for (;;) {
      const status = this.lp!.solve(stop);
      if (status !== "unfinished") return status;
      yield 0;
    }
  }

  private *visit(node: Node): Work<Outcome> {
    const { domain, tree } = this;
    this.nodes++;
    if (node.parent) tree.enter(node.parent);
    const start = domain.trail.length;
    if (node.assumption) domain.impose(node.assumption);
    const conflict = this.propagator.run(start, !node.parent);
    if (conflict) return this.explainer.refute(conflict);
    node.bounds = domain.trail.slice(start);
    if (!node.parent) domain.global = domain.trail.length;
    tree.enter(node);
    return (this.lp && (yield* this.inDoubles(node, this.lp))) ?? (yield* this.exactly(node));
  }

  private *inDoubles(node: Node, lp: Relaxation): Work<Outcome> {
    const { objective, leaves, program } = this;
    const status = yield* this.solveLp();
    if (status === "failed") return undefined;
    const duals = dualsOf(lp.rows, lp.duals());
    const value = status === "infeasible" ? objective.limit : lp.value();
    if (node.assumption) {
      const { indices, values } = node.assumption;
      const gain = Math.min(value, objective.limit) - node.value;
      const known = Number.isFinite(gain) ? gain : undefined;
      this.brancher.record(indices[0], values[0] > 0n, node.distance, known, node.bounds!.length - 1);
    }
    if (status === "infeasible") return yield* leaves.close(duals);
    node.value = value;
    if (value > objective.threshold) return yield* leaves.close(duals, objective.cutoff);
    if (this.optimising) node.duals = duals;
    const x = lp.point();
    const candidates = this.fractional(x);
    if (candidates.length > 0) return yield* this.brancher.choose(lp, x, candidates, objective.threshold);
    const point = yield* exactPoint(program, x);
    if (!point) return undefined;
    this.found(point);
    return this.optimising ? yield* leaves.close(duals, objective.cutoff) : undefined;
  }

  fractional(x: Float64Array): number[] {
    const { integer } = this.program;
    const { low, high } = this.domain;
    const columns: number[] = [];
    for (let j = 0; j < x.length; j++) {
      if (!integer[j] || x[j] <= low[j] || x[j] >= high[j]) continue;
      if (Math.abs(x[j] - Math.round(x[j])) > INTEGRALITY + 1e-11 * Math.abs(x[j])) columns.push(j);
    }
    return columns;
  }

  private found(point: readonly Ratio[]): void {
    this.incumbent.offer(point, activity(this.program.cost, point));
    this.objective.lowerTo(this.incumbent.value);
  }

  private *exactly(node: Node): Work<Outcome> {
    const { program, objective } = this;
    if (!this.optimising && this.incumbent.point) return undefined;
    this.exact++;
    const rows: readonly Constraint[] = this.lp?.rows ?? program.constraints;
    const lp = { rows: rows.map(({ fact }) => fact), ...this.domain.exactBounds(), cost: program.cost };
    const result = yield* solveExactly(lp, this.lp?.basis() ?? this.exactBasis);
    if (result.kind === "unbounded") throw new UnboundedRelaxation(result.ray);
    if (result.kind === "infeasible") return proved(this.leaves.exactly(rows, result.duals));
    const { point, duals } = result;
    this.exactBasis = result.basis;
    const open = [...point.keys()].filter((j) => program.integer[j] && !isInteger(point[j]));
    if (open.length === 0) this.found(point);
    if (open.length === 0 && !this.optimising) return undefined;
    const value = activity(program.cost, point);
    if (this.optimising) {
      node.value = toFloat(value);
      node.duals = dualsOf(rows, Float64Array.from(duals, toFloat));
      if (objective.target && compare(objective.integral ? whole(ceil(value)) : value, objective.target) >= 0) {
        return proved(this.leaves.exactly(rows, duals, objective.cutoff));
      }
    }
    const fractionOf = (j: number): number => toFloat(subtract(point[j], whole(floor(point[j]))));
    const column = open.reduce((a, b) => (Math.abs(fractionOf(b) - 0.5) < Math.abs(fractionOf(a) - 0.5) ? b : a));
    const fraction = fractionOf(column);
    return { column, below: floor(point[column]), fraction, upFirst: fraction > 0.5 };
  }
}

function proved(fact: Fact | undefined): Fact {
  if (!fact) throw new Error("the exact simplex gave multipliers that prove nothing");
  return fact;
}
