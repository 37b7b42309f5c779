/** Facts and the steps that derive them: the front end's picture of `Vipr.Kernel.Facts` and `Vipr.Kernel.Block`. */
import { abs, divide, lcm, multiply, ratio, type Ratio } from "../../exact/ratio.js";
import type { Sign } from "../../problem/types.js";
import type { Form, Sum } from "./sums.js";

/** 1 for the `≥` half of a row, −1 for its `≤` half. An equality has both. */
export type Half = 1 | -1;

export const halvesOf = (sign: Sign): Half[] => (sign === 0 ? [1, -1] : [sign]);

/** `scale * (plus - minus) + constant ≥ 0`, with `scale > 0`. */
export interface Inequality {
  readonly plus: Sum;
  readonly minus: Sum;
  readonly scale: bigint;
  readonly constant: bigint;
}

export interface Use {
  readonly fact: Fact;
  readonly multiplier: bigint;
}

export interface Combination {
  readonly kind: "lin" | "rnd" | "absurd";
  /** The derived fact's own multiplier. */
  readonly own: bigint;
  readonly uses: readonly Use[];
}

export type Step =
  | Combination
  | { readonly kind: "uns"; readonly cited: readonly [i1: Fact, l1: Fact, i2: Fact, l2: Fact] }
  | { readonly kind: "assumed" }
  /** Fact `index` of a reading: that of a chunk of the problem, or that of the cutoff. */
  | { readonly kind: "given"; readonly source: number | "cutoff"; readonly index: number }
  /** The row breaks a rule that the encoding cannot express. The kernel refuses such a step. */
  | { readonly kind: "refused" };

export interface Fact extends Inequality {
  /** The certificate's row that it serves. The goal's is one past the last. */
  readonly row: number;
  assumptions: readonly Fact[];
  step: Step;
}

export const isDerived = (fact: Fact): boolean => fact.step.kind !== "assumed" && fact.step.kind !== "given";

export const citedBy = (step: Step): readonly Fact[] =>
  "uses" in step ? step.uses.map((use) => use.fact) : step.kind === "uns" ? step.cited : [];

export const termCount = ({ plus, minus }: Inequality): number => plus.columns.length + minus.columns.length;

/** The value of `Facts.bound`. */
export const boundOf = (fact: Inequality): bigint =>
  fact.scale * (fact.plus.bound + fact.minus.bound) + abs(fact.constant);

const oriented = ({ plus, minus }: Form, half: Half, scale: bigint, rhs: bigint): Inequality =>
  half > 0 ? { plus, minus, scale, constant: -rhs } : { plus: minus, minus: plus, scale, constant: rhs };

/** A half of the row `form ⋈ rhs`, in the smallest numbers. */
export function reduced(form: Form, rhs: Ratio, half: Half): Inequality {
  const { n, d } = divide(rhs, form.unit);
  return oriented(form, half, d, n);
}

/** The least factor that clears the row's denominators. */
export const clearingFactor = (form: Form, rhs: Ratio): bigint => lcm(form.unit.d, rhs.d);

/** The same, multiplied by its clearing factor alone, so that a row of integers keeps its numbers. */
export function cleared(form: Form, rhs: Ratio, half: Half): Inequality {
  const factor = ratio(clearingFactor(form, rhs));
  return oriented(form, half, multiply(form.unit, factor).n, multiply(rhs, factor).n);
}

/** Reuses a set where it can, since most facts share theirs with a fact that they cite. */
export function union(sets: readonly (readonly Fact[])[]): readonly Fact[] {
  const longest = sets.reduce((a, b) => (b.length > a.length ? b : a), []);
  const others = sets.filter((set) => set !== longest && set.length > 0);
  if (others.length === 0) return longest;
  const all = new Set(longest);
  for (const set of others) for (const fact of set) all.add(fact);
  return all.size === longest.length ? longest : [...all];
}

export const assumptionsOf = (uses: readonly Use[]): readonly Fact[] => union(uses.map((use) => use.fact.assumptions));
