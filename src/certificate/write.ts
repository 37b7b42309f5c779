/** A certificate as plain VIPR 1.0: one row a line, every number in lowest terms, and true last-use indices. */
import { lastUses } from "./assumptions.js";
import { nameToken } from "./name-token.js";
import { isSmall, smallValue, type Code } from "./store/numbers.js";
import type { Packed } from "./store/packed.js";
import { format } from "../exact/ratio.js";
import type { StoredRow } from "./store/rows.js";

/** Each ends in a line break. */
export function* certificateLines(packed: Packed): Generator<string, void, void> {
  const { numbers, variables, rows, given, solutions, claim } = packed;
  const number = (code: Code): string => (isSmall(code) ? `${smallValue(code)}` : format(numbers.ratio(code)));

  function pairs(words: Int32Array, start: number, end: number): string {
    let text = `${(end - start) / 2}`;
    for (let i = start; i < end; i += 2) text += ` ${words[i]} ${number(words[i + 1])}`;
    return text;
  }
  const lhs = (row: StoredRow): string => (row.isObjective ? "OBJ" : pairs(row.words, row.lhsStart, row.lhsEnd));

  function inequality(index: number): string {
    const row = rows.at(index);
    return `${nameToken(rows.name(index))} ${"LEG"[row.sign + 1]} ${number(row.rhs)} ${lhs(row)}`;
  }
  function reason({ kind, words, lhsEnd, reasonEnd }: StoredRow): string {
    if (kind === "lin" || kind === "rnd") return `${kind} ${pairs(words, lhsEnd, reasonEnd)}`;
    return [kind, ...words.subarray(lhsEnd, reasonEnd)].join(" ");
  }

  yield `VER 1.0\nVAR ${variables.length}\n`;
  for (let column = 0; column < variables.length; column++) yield `${nameToken(variables.name(column))}\n`;
  const integers = [...packed.integer.keys()].filter((column) => packed.integer[column]);
  yield `INT ${integers.length}\n${integers.join(" ")}\n`;
  yield `OBJ ${packed.direction}\n${lhs(packed.objective)}\n`;
  yield `CON ${given} ${Math.min(packed.declaredBounds ?? 0, given)}\n`;
  for (let index = 0; index < given; index++) yield `${inequality(index)}\n`;
  if (claim.kind === "infeasible") yield "RTP infeas\n";
  else yield `RTP range ${claim.lower ? format(claim.lower) : "-inf"} ${claim.upper ? format(claim.upper) : "inf"}\n`;
  yield `SOL ${solutions.size}\n`;
  for (let index = 0; index < solutions.size; index++)
    yield `${nameToken(solutions.name(index))} ${lhs(solutions.at(index))}\n`;
  yield `DER ${rows.size - given}\n`;
  const last = lastUses(packed);
  for (let index = given; index < rows.size; index++) {
    yield `${inequality(index)} { ${reason(rows.at(index))} } ${last[index] || -1}\n`;
  }
}
