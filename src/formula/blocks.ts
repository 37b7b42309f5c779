/** Cuts the derived rows into blocks of neighbours, by the size of their formulas. */
import type { Certificate } from "../certificate/types.js";

/** The rows from `first` to `last`, both included. */
export interface Block {
  readonly first: number;
  readonly last: number;
  /** The sum of its rows' weights. */
  readonly weight: number;
}

/** About how many products and comparisons φDER(k) has, at index `k`, without building it. Problem rows weigh 0. */
export function rowWeights(certificate: Certificate): Float64Array {
  const { problem, size, solutions } = certificate;
  const [widths, weights] = [new Uint32Array(size), new Float64Array(size)];
  const total = (rows: readonly number[]): number => rows.reduce((sum, i) => sum + (widths[i] ?? 0) + 2, 0);
  for (let k = 0; k < size; k++) widths[k] = certificate.row(k).lhs.indices.length;
  for (let k = problem.rows.length; k < size; k++) {
    const reason = certificate.reason(k);
    weights[k] = 1;
    if (reason.kind === "uns") weights[k] += total([k, reason.i1, reason.l1, reason.i2, reason.l2]);
    else if (reason.kind === "sol") weights[k] += 2 * solutions.length * (widths[k] + problem.objective.indices.length);
    else if ("multipliers" in reason) weights[k] += widths[k] + total(reason.multipliers.indices);
  }
  return weights;
}

/** Blocks from row `first` on, each within both limits. A row that is too heavy is a block of its own. */
export function blocksOf(weights: ArrayLike<number>, first: number, most: { weight: number; rows?: number }): Block[] {
  const blocks: Block[] = [];
  for (let next = first; next < weights.length; first = next) {
    let weight = weights[next++];
    const end = Math.min(weights.length, first + (most.rows ?? Infinity));
    while (next < end && weight + weights[next] <= most.weight) weight += weights[next++];
    blocks.push({ first, last: next - 1, weight });
  }
  return blocks;
}
