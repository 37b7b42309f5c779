/** Facts, steps, hints and points in the bit layouts that the files of `Vipr.Kernel` describe. */
import { abs, lcm } from "../../exact/ratio.js";
import type { Solution } from "../../certificate/types.js";
import type { Row } from "../../problem/types.js";
import { bitLength, bitSet, concatenate, largest, type Field } from "./bits.js";
import { digitWidth, type Block } from "./blocks.js";
import { cleared, clearingFactor, type Fact, type Inequality } from "./facts.js";
import type { Setup } from "./setup.js";
import type { Forms, Sum } from "./sums.js";
import { numberTerm, tableTerm } from "./table.js";

const KIND = { uns: 1, lin: 2, rnd: 3, absurd: 4 };

/** Where each fact stands in one table. */
export type Places = (fact: Fact) => number;

export function placesIn(facts: readonly Fact[]): Places {
  const places = new Map(facts.map((fact, index) => [fact, index]));
  return (fact) => {
    const place = places.get(fact);
    if (place === undefined) throw new Error(`a block lacks a fact of row ${fact.row}`);
    return place;
  };
}

/** A `Facts` term. A missing inequality is the blank fact. */
function factsTerm(inequalities: readonly (Inequality | undefined)[], assumptions: (index: number) => bigint): string {
  const pieces: bigint[] = [];
  const references = new Map<Sum, number>();
  const reference = (sum: Sum): Field => {
    if (sum.pieces.length > 0 && !references.has(sum)) {
      references.set(sum, pieces.length * 2 ** 16 + sum.pieces.length);
      pieces.push(...sum.pieces);
    }
    return [references.get(sum) ?? 0, 32];
  };
  const records = inequalities.map((inequality, index) => {
    if (!inequality) return 0n;
    const { plus, minus, scale, constant } = inequality;
    const width = bitLength(largest([scale, abs(constant)]));
    const head: Field[] = [reference(plus), reference(minus), [width, 24], [constant < 0n ? 1 : 0, 1]];
    return concatenate([...head, [scale, width], [abs(constant), width], [assumptions(index), 0]]);
  });
  return `⟨${records.length},\n    ${tableTerm(pieces)},\n    ${tableTerm(records)}⟩`;
}

export function readingTerm(rows: readonly Row[], forms: Forms): string {
  const halves = rows.flatMap(({ lhs, rhs, sign }) =>
    ([1, -1] as const).map((half) => (sign === -half ? undefined : cleared(forms.of(lhs), rhs, half))),
  );
  return `⟨${factsTerm(halves, () => 0n)},\n    ${tableTerm(rows.map((row) => clearingFactor(forms.of(row.lhs), row.rhs)))}⟩`;
}

function stepNumber(fact: Fact, place: Places): bigint {
  const { step } = fact;
  if (step.kind === "uns") return concatenate([[KIND.uns, 4], ...step.cited.map((cited): Field => [place(cited), 16])]);
  if (!("uses" in step)) return 0n;
  const width = bitLength(largest([step.own, ...step.uses.map((use) => use.multiplier)]));
  const fields: Field[] = [
    [KIND[step.kind], 4],
    [step.uses.length, 12],
    [width, 24],
    [digitWidth(fact, step), 24],
  ];
  for (const use of [{ fact, multiplier: step.own }, ...step.uses])
    fields.push([place(use.fact), 16], [use.multiplier, width]);
  return concatenate(fields);
}

export const domainTerm = ({ integer, nonnegative }: Setup): string =>
  `⟨${numberTerm(bitSet(integer))}, ${numberTerm(bitSet(nonnegative))}⟩`;

/** The fields of a `Block`, but for its domain. */
export function blockFields({ facts, granted }: Block, place: Places): object {
  const sums = new Set(facts.flatMap((fact) => [fact.plus, fact.minus]));
  const columns = [...new Set([...sums].flatMap((sum) => sum.columns))].sort((a, b) => a - b);
  return {
    facts: factsTerm(facts, (index) => bitSet(facts[index].assumptions.map(place))),
    granted,
    steps: tableTerm(facts.slice(granted).map((fact) => stepNumber(fact, place))),
    slots: columns.length + 1,
    columns: tableTerm([0, ...columns].map(BigInt)),
  };
}

/** The hint for a copy of fact `index` of table `source`. Each pair is an assumption's place there and here. */
export function hintNumber(source: number, index: number, pairs: readonly (readonly [number, number])[]): bigint {
  const places = pairs.flat().map((place): Field => [place, 16]);
  return concatenate([[1, 1], [source, 31], [index, 16], [pairs.length, 16], ...places]);
}

export function pointTerm({ values: { indices, values } }: Solution, columns: number): string {
  const denominator = values.reduce((common, value) => lcm(common, value.d), 1n);
  const entries = new Array<bigint>(columns).fill(0n);
  values.forEach(({ n, d }, k) => (entries[indices[k]] = 2n * abs(n) * (denominator / d) + (n < 0n ? 1n : 0n)));
  return `⟨${numberTerm(denominator - 1n)}, ${tableTerm(entries)}⟩`;
}
