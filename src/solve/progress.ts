/** What the solver shows while it runs, in the model's own terms. */
import { toFloat } from "../exact/floats.js";
import type { Problem } from "../problem/types.js";
import type { Search } from "./search/search.js";

/** Such as "1200 nodes, bound 1108.5, best 1120, gap 1.03%". The bound is a floating-point estimate. */
export function progressDetail({ nodes, tree, incumbent, program }: Search, model: Problem): string {
  const parts = [`${nodes} ${nodes === 1 ? "node" : "nodes"}`];
  if (program.cost.indices.length === 0) return parts[0];
  const cost = incumbent.value ? toFloat(incumbent.value) : Infinity;
  const inModel = (value: number): number => value / toFloat(program.objectiveFactor) + toFloat(model.constant);
  const [bound, best] = [Math.min(tree.value, cost), cost].map(inModel);
  if (Number.isFinite(bound)) parts.push(`bound ${Number(bound.toPrecision(8))}`);
  if (Number.isFinite(best)) parts.push(`best ${Number(best.toPrecision(8))}`);
  const gap = Math.abs(best - bound) / Math.max(Math.abs(best), Math.abs(bound));
  if (Number.isFinite(gap)) parts.push(`gap ${(100 * gap).toFixed(2)}%`);
  return parts.join(", ");
}
