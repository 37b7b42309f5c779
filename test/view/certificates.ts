/** Certificates of any size that have a real tree. */

/**
 * 2y = 2x + 1 has no integer solution with 0 ≤ x < `leaves`, by splitting on x down to each value: five rows a leaf.
 * `middle` says where a range is split. The leaf `broken` has a wrong multiplier in its row `no…`.
 */
export function parity(leaves: number, { broken = -1, middle = (from: number, to: number) => (from + to) >> 1 } = {}) {
  const rows = ["low G 0 1 0 1", `high L ${leaves - 1} 1 0 1`, "odd E 1 2 0 -2 1 2"];
  const add = (row: string) => rows.push(`${row} -1`) - 1;
  // No recursion, since the tree may be very deep.
  const closed: number[] = [];
  const tasks: (() => void)[] = [];
  function prove(from: number, to: number, low: number, high: number) {
    if (from === to) {
      const up = add(`up${from} G ${from + 1} 1 1 1 { rnd 2 2 1/2 ${low} 1 }`);
      closed.push(add(`no${from} G 1/2 0 { lin 3 ${up} 1 2 -1/2 ${high} ${from === broken ? "-3/2" : -1} }`));
      return;
    }
    const at = middle(from, to);
    const [left, right] = [add(`left${at} L ${at} 1 0 1 { asm }`), add(`right${at} G ${at + 1} 1 0 1 { asm }`)];
    tasks.push(
      () => {
        const [first, second] = closed.splice(-2);
        closed.push(add(`both${at} G 1/2 0 { uns ${first} ${left} ${second} ${right} }`));
      },
      () => prove(at + 1, to, right, high),
      () => prove(from, at, low, left),
    );
  }
  prove(0, leaves - 1, 0, 1);
  while (tasks.length > 0) tasks.pop()!();
  const head = ["VER 1.0", "VAR 2 x y", "INT 2 0 1", "OBJ min 0", "CON 3 2", ...rows.slice(0, 3)];
  return [...head, "RTP infeas", "SOL 0", `DER ${rows.length - 3}`, ...rows.slice(3), ""].join("\n");
}

/** The certificate of docs/certificates-by-example.md, with a row more that nothing needs. */
export const WORKED = `VER 1.0
VAR 2 x y
INT 2 0 1
OBJ min 1 1 1
CON 2 0
left G 1 2 0 2 1 4
right G -1 2 0 -2 1 4
RTP range 1 1
SOL 1
best 1 1 1
DER 7
down L 0 1 0 1 { asm } -1
up G 1 1 0 1 { asm } -1
low G 1/4 OBJ { lin 2 0 1/4 2 -1/2 } -1
high G 1/4 OBJ { lin 2 1 1/4 3 1/2 } -1
both G 1/4 OBJ { uns 4 2 5 3 } -1
whole G 1 OBJ { rnd 1 6 1 } -1
idle G 0 1 1 8 { lin 2 0 1 1 1 } -1
`;
