/** Gomory's mixed-integer cuts, from the rows of the simplex tableau. */
import type { Relaxation } from "../lp/relaxation.js";
import { isIntegral } from "../program.js";
import { Aggregate, nearerUpper, type Vertex } from "./aggregate.js";
import { fractionOf, remainder, splitCut, type SplitCut } from "./split-cut.js";

/** For a basic integer variable with a fractional value. */
export function gomoryCut(lp: Relaxation, column: number, vertex: Vertex): SplitCut | undefined {
  const multipliers = lp.tableauRow(column);
  if (!multipliers) return undefined;
  const fraction = fractionOf(vertex.x[column]);
  const aggregate = new Aggregate();
  lp.rows.forEach((row, i) => {
    let times = multipliers[i];
    // The slack of an integral row is an integer variable too, so whole multiples of the row go to the split.
    if (times !== 0 && isIntegral(row.fact, vertex.integer)) {
      const left = -remainder(-times, fraction);
      times = Math.abs(left) < 1e-9 && Math.abs(times) > 0.5 ? 0 : left;
    }
    if (times !== 0) aggregate.add(row, times);
  });
  return splitCut(aggregate, 1, (j) => nearerUpper(vertex, j), vertex);
}
