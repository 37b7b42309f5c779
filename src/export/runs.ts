/** Cuts a list into runs of neighbours that weigh at most `limit`. An item heavier than that is a run of its own. */
export function runsOf<T>(items: Iterable<T>, weight: (item: T) => number, limit: number): T[][] {
  const runs: T[][] = [];
  let total = Infinity;
  for (const item of items) {
    const own = weight(item);
    if (runs.length === 0 || total + own > limit) {
      runs.push([]);
      total = 0;
    }
    runs[runs.length - 1].push(item);
    total += own;
  }
  return runs;
}
