/** A mixed-integer linear problem and a claim about it, whether they come from a model or from a certificate. */
import type { Ratio } from "../exact/ratio.js";
import type { Terms } from "../exact/terms.js";

/** 1 for ≥, 0 for =, −1 for ≤. */
export type Sign = 1 | 0 | -1;

export interface Row {
  readonly name: string;
  readonly sign: Sign;
  readonly rhs: Ratio;
  /** Sorted by column. A row written with `OBJ` shares the problem's `objective` object. */
  readonly lhs: Terms;
}

/** An absent end is infinite. */
export interface Interval {
  readonly lower?: Ratio;
  readonly upper?: Ratio;
}

export interface Problem {
  /** The name of each column. Names are untrusted text, and may repeat. */
  readonly variables: readonly string[];
  /** For each column, whether it is an integer variable. */
  readonly integer: readonly boolean[];
  /** For each column, its bounds. A certificate states bounds as rows, so its list is empty. */
  readonly bounds: readonly Interval[];
  readonly direction: "min" | "max";
  /** Sorted by column. */
  readonly objective: Terms;
  /** What the objective adds to its terms. A certificate cannot state one, so there it is zero. */
  readonly constant: Ratio;
  readonly rows: readonly Row[];
}

/** A range holds the optimum. */
export type Claim = { readonly kind: "infeasible" } | ({ readonly kind: "range" } & Interval);
