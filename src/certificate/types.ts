/** A certificate as everything after the reader sees it: exact numbers, and weak rows already completed. */
import type { Ratio } from "../exact/ratio.js";

/** A sparse list with no zero value and no index twice. */
export interface Terms {
  readonly indices: readonly number[];
  readonly values: readonly Ratio[];
}

/** 1 for ≥, 0 for =, −1 for ≤. */
export type Sign = 1 | 0 | -1;

export interface Row {
  readonly name: string;
  readonly sign: Sign;
  readonly rhs: Ratio;
  /** Sorted by column. A row written with `OBJ` shares the problem's `objective` object. */
  readonly lhs: Terms;
}

/** Cited rows are as the file gives them: in an invalid certificate one may come later, or not exist. */
export type Reason =
  | { readonly kind: "asm" | "sol" }
  | { readonly kind: "lin" | "rnd"; readonly multipliers: Terms }
  | { readonly kind: "uns"; readonly i1: number; readonly l1: number; readonly i2: number; readonly l2: number };

export interface Problem {
  /** The name of each column. Names are untrusted text, and may repeat. */
  readonly variables: readonly string[];
  /** For each column, whether it is an integer variable. */
  readonly integer: readonly boolean[];
  readonly direction: "min" | "max";
  /** Sorted by column. */
  readonly objective: Terms;
  readonly rows: readonly Row[];
}

/** An absent bound is infinite. */
export type Claim =
  { readonly kind: "infeasible" } | { readonly kind: "range"; readonly lower?: Ratio; readonly upper?: Ratio };

export interface Solution {
  readonly name: string;
  /** Sorted by column. */
  readonly values: Terms;
}

/** Rows count from 0 through the problem's and on through the derived ones. They may be decoded on each call. */
export interface Certificate {
  readonly problem: Problem;
  readonly claim: Claim;
  readonly solutions: readonly Solution[];
  /** Whether validity is the paper's: no integral cutoff, and the proving row is the last. */
  readonly strict: boolean;
  /** The number of rows, the problem's included. */
  readonly size: number;
  row(index: number): Row;
  /** Only derived rows have a reason. */
  reason(index: number): Reason;
}
