/** The built-in solver's front door: from a model to a certificate. docs/solver.md has the method. */
import type { Certificate } from "../certificate/types.js";
import { divide, ZERO, type Ratio } from "../exact/ratio.js";
import { NO_TERMS, termsOf, type Terms } from "../exact/terms.js";
import { boundsAsRows } from "../problem/bounds.js";
import type { Claim, Problem } from "../problem/types.js";
import type { Control } from "../support/control.js";
import { finish, pause } from "../support/pace.js";
import { relaxationFor } from "./lp/choose.js";
import { primitive, whole } from "./numbers.js";
import { programOf } from "./program.js";
import { factOf, GOAL, sumOf } from "./proof/fact.js";
import { writeCertificate, type Proof } from "./proof/write.js";
import { Incumbent } from "./search/points.js";
import { pruned, reachedBound } from "./search/prune.js";
import { Search, UnboundedRelaxation } from "./search/search.js";

export interface SolveOptions extends Control {
  /** Marks the certificate as keeping to the paper's rules, which it does in any case. */
  readonly strict?: boolean;
}

export type Solved =
  /** Its problem is `boundsAsRows(model)`. Unless `finished`, it proves the range that was reached by the deadline. */
  | { readonly kind: "certified"; readonly certificate: Certificate; readonly finished: boolean }
  /** `point` plus any natural multiple of `ray` is feasible, and each step improves the objective. */
  | { readonly kind: "unbounded"; readonly point: Terms; readonly ray: Terms };

async function prove(problem: Problem, options: SolveOptions): Promise<Proof & { finished: boolean }> {
  const program = programOf(problem);
  const { objectiveFactor, contradiction } = program;
  const infeasible = { claim: { kind: "infeasible" } as Claim, objectiveFactor, finished: true };
  if (contradiction) return { ...infeasible, conclusion: contradiction };
  const incumbent = new Incumbent();
  const search = new Search(program, incumbent, await relaxationFor(program.constraints.length, program.size));
  const { deadline = Infinity } = options;
  const stop = deadline - Math.min(2000, 0.1 * (deadline - Date.now()));
  let finished = false;
  for (let work = search.run(), due = Date.now() + 20; !finished && Date.now() < stop;) {
    finished = work.next().done === true;
    if (Date.now() < due) continue;
    await pause(options, "solving", search.nodes, 0);
    due = Date.now() + 20;
  }
  const { point, value } = incumbent;
  const range = (bound: Ratio | undefined): Claim => {
    const [dual, primal] = [bound, value].map((end) => end && divide(end, objectiveFactor));
    return problem.direction === "min"
      ? { kind: "range", lower: dual, upper: primal }
      : { kind: "range", lower: primal, upper: dual };
  };
  if (finished && !point) return { ...infeasible, conclusion: search.tree.root.proof };
  if (program.cost.indices.length === 0) {
    return { claim: range(ZERO), point, conclusion: factOf(GOAL, sumOf("lin", [], [])), objectiveFactor, finished };
  }
  const { objective } = search;
  objective.lowerTo(value);
  if (!finished) objective.lowerTo(reachedBound(search));
  const root = finish(pruned(search));
  const conclusion = root && objective.conclude(root);
  return { claim: range(root && objective.target), point, conclusion, objectiveFactor, finished };
}

/** Deterministic, unless the deadline stops it. It stops a little early, to have the certificate ready by then. */
export async function solveModel(model: Problem, options: SolveOptions = {}): Promise<Solved> {
  options.signal?.throwIfAborted();
  const problem = boundsAsRows(model);
  const certified = (proof: Proof & { finished: boolean }): Solved => ({
    kind: "certified",
    certificate: writeCertificate(problem, proof, options.strict ?? false),
    finished: proof.finished,
  });
  try {
    return certified(await prove(problem, options));
  } catch (error) {
    if (!(error instanceof UnboundedRelaxation)) throw error;
    const proof = await prove({ ...problem, objective: NO_TERMS }, options);
    if (!proof.point)
      return certified(proof.finished ? proof : { ...proof, claim: { kind: "range" }, conclusion: undefined });
    const { indices, values } = primitive(termsOf(error.ray.entries()));
    return { kind: "unbounded", point: termsOf(proof.point.entries()), ray: { indices, values: values.map(whole) } };
  }
}
