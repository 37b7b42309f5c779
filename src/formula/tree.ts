/** The expression tree of φ: ground arithmetic over exact rationals. It mirrors lean/Vipr/Theory/Formula.lean. */
import type { Ratio } from "../exact/ratio.js";

/** One number, or two that are multiplied. */
export type Product = readonly [Ratio] | readonly [Ratio, Ratio];

/** A sum, perhaps rounded. An empty sum is 0. The two sides of a disjunction may share one `Term` object. */
export interface Term {
  readonly sum: readonly Product[];
  readonly rounding?: "floor" | "ceil";
}

export type Relation = "<" | "≤" | "=" | "≠" | "≥" | ">";

export type Atom =
  | { readonly kind: "compare"; readonly relation: Relation; readonly left: Term; readonly right: Term }
  | { readonly kind: "integer"; readonly term: Term }
  /** Compares two row indices, or two counts. */
  | { readonly kind: "less"; readonly left: number; readonly right: number };

/** A boolean is a flag, such as whether two signs agree. An empty `all` is true, and an empty `any` is false. */
export type Formula = boolean | Atom | { readonly kind: "all" | "any"; readonly parts: readonly Formula[] };

export const all = (parts: readonly Formula[]): Formula => ({ kind: "all", parts });
export const any = (parts: readonly Formula[]): Formula => ({ kind: "any", parts });
export const compare = (left: Term, relation: Relation, right: Term): Atom => ({
  kind: "compare",
  relation,
  left,
  right,
});
export const integer = (term: Term): Atom => ({ kind: "integer", term });
export const less = (left: number, right: number): Atom => ({ kind: "less", left, right });

export const NOUGHT: Term = { sum: [] };
export const number = (value: Ratio): Term => ({ sum: [[value]] });
