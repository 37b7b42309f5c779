/** Citations in both directions. A citation of a row that does not exist is passed over. */
import type { Packed } from "../certificate/store/packed.js";

export function citedBy({ rows }: Packed, index: number): number[] {
  const { kind, words, lhsEnd, reasonEnd, stride } = rows.at(index);
  const cited: number[] = [];
  for (let i = lhsEnd; i < reasonEnd; i += stride) if (words[i] < rows.size) cited.push(words[i]);
  return kind === "uns" ? [...new Set(cited)] : cited;
}

/** Gives, for a row, the rows that cite it, in order. */
export function citersOf(packed: Packed): (index: number) => Int32Array {
  const { rows, given } = packed;
  const starts = new Float64Array(rows.size + 1);
  for (let index = given; index < rows.size; index++) for (const cited of citedBy(packed, index)) starts[cited]++;
  for (let index = 1; index <= rows.size; index++) starts[index] += starts[index - 1];
  const citers = new Int32Array(starts[rows.size]);
  for (let index = rows.size - 1; index >= given; index--) {
    for (const cited of citedBy(packed, index)) citers[--starts[cited]] = index;
  }
  return (index) => citers.subarray(starts[index], starts[index + 1]);
}
