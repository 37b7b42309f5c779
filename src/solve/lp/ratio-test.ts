/** The dual ratio test: which variable enters the basis, and which ones go to their other bound on the way. */
import type { Tableau } from "./tableau.js";

const SMALLEST_PIVOT = 1e-9;
/** A reduced cost may take the wrong sign by this much if that allows a larger pivot (Harris's rule). */
const TOLERANCE = 1e-10;

/** The variable of line `p` has to move `way`, by `distance`. Absent if it cannot. Places are those of the tableau. */
export function ratioTest(
  tableau: Tableau,
  p: number,
  way: number,
  distance: number,
  low: readonly number[],
  high: readonly number[],
  x: readonly number[],
): { entering: number; flipped: number[] } | undefined {
  const { nonbasic } = tableau;
  const line = tableau.lines[p];
  const reduced = tableau.costs[0];
  const places: number[] = [];
  for (let k = 0; k < line.length; k++) {
    const a = way * line[k];
    const v = nonbasic[k];
    if (a > SMALLEST_PIVOT ? x[v] < high[v] : a < -SMALLEST_PIVOT && x[v] > low[v]) places.push(k);
  }
  const flipped: number[] = [];
  while (places.length > 0) {
    let reach = Infinity;
    for (const k of places) {
      reach = Math.min(reach, Math.max(0, reduced[k] / (way * line[k])) + TOLERANCE / Math.abs(line[k]));
    }
    let entering = -1;
    let kept = 0;
    const before = flipped.length;
    for (const k of places) {
      if (reduced[k] / (way * line[k]) > reach) places[kept++] = k;
      else {
        flipped.push(k);
        distance -= Math.abs(line[k]) * (high[nonbasic[k]] - low[nonbasic[k]]);
        if (entering < 0 || Math.abs(line[k]) > Math.abs(line[entering])) entering = k;
      }
    }
    tableau.work += 10 * places.length;
    places.length = kept;
    if (!(distance > 1e-9)) {
      flipped.length = before;
      if (reduced[entering] / (way * line[entering]) < 0) reduced[entering] = 0;
      return { entering, flipped };
    }
  }
  return undefined;
}
