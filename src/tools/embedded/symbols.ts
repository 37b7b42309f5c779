/** Look-up in the sorted lines that `relink` writes. Searching the bytes in place spares parsing 20 MB at each start. */

const [NEWLINE, SPACE] = [10, 32];

/** A symbol's address or table slot, or 0. */
export function findSymbol(lines: Buffer, name: Buffer): number {
  for (let low = 0, high = lines.length; low < high;) {
    const end = lines.indexOf(NEWLINE, (low + high) >>> 1);
    const start = lines.lastIndexOf(NEWLINE, end - 1) + 1;
    const space = lines.indexOf(SPACE, start);
    const order = name.compare(lines, start, space);
    if (order === 0) return Number(lines.toString("latin1", space, end));
    if (order < 0) high = start;
    else low = end + 1;
  }
  return 0;
}
