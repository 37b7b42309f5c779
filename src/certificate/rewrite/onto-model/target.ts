/** The certificate about the model, while it is being written. */
import type { Ratio } from "../../../exact/ratio.js";
import { NO_TERMS, type Terms } from "../../../exact/terms.js";
import type { Problem, Row } from "../../../problem/types.js";
import type { Numbers } from "../../store/numbers.js";
import type { Packed } from "../../store/packed.js";
import { Draft, loneRow, Rows, type Kind } from "../../store/rows.js";
import { Texts } from "../../store/texts.js";

/** What in a certificate does not follow from the model. */
export interface Mismatch {
  /** The name of the certificate's row or variable, or `OBJ` or `SOL`. */
  readonly failsAt: string;
  /** In the certificate's file. */
  readonly line?: number;
  readonly message: string;
}

/**
 * The new rows that say `≥` and `≤` for one of the old certificate's rows. They are one row, except for an equation
 * that follows from two inequalities, since no rule of VIPR joins those.
 */
export type Halves = readonly [atLeast: number, atMost: number];

export type Multipliers = readonly (readonly [row: number, multiplier: Ratio])[];

export class Target {
  readonly rows = new Rows();
  private readonly draft = new Draft();

  /** `numbers` is shared with the old certificate, so that its rows are copied without parsing a number. */
  constructor(
    readonly numbers: Numbers,
    readonly problem: Problem,
  ) {}

  /** The draft is valid until the next call. */
  withTerms(name: string, { indices, values }: Terms): Draft {
    const { draft, numbers } = this;
    draft.clear().setName(Buffer.from(name));
    draft.line = 0;
    indices.forEach((column, i) => draft.lhs.pushTerm(column, numbers.fromFraction(values[i])));
    return draft;
  }

  /** The draft is valid until the next call. */
  start({ name, sign, rhs, lhs }: Row, kind: Kind): Draft {
    const isObjective = kind !== "given" && lhs === this.problem.objective;
    const draft = this.withTerms(name, isObjective ? NO_TERMS : lhs);
    draft.isObjective = isObjective;
    draft.sign = sign;
    draft.rhs = this.numbers.fromFraction(rhs);
    draft.kind = kind;
    return draft;
  }

  /** Gives the new row's index. */
  push(draft: Draft, multipliers: Multipliers = []): number {
    for (const [row, multiplier] of multipliers) draft.reason.pushTerm(row, this.numbers.fromFraction(multiplier));
    this.rows.add(draft);
    return this.rows.size - 1;
  }

  problemParts(): Pick<Packed, "numbers" | "variables" | "integer" | "direction" | "objective" | "given" | "rows"> {
    const { numbers, rows, problem } = this;
    const variables = new Texts();
    for (const name of problem.variables) variables.add(Buffer.from(name));
    const integer = Uint8Array.from(problem.integer, Number);
    const objective = loneRow(this.withTerms("OBJ", problem.objective));
    return { numbers, variables, integer, direction: problem.direction, objective, given: problem.rows.length, rows };
  }
}
