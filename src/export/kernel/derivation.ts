/**
 * A certificate's rows as facts and steps. Signs, the order of rows and whether a number is whole are built into the
 * encoding, so a row that breaks such a rule becomes a refused step. All arithmetic is left to the kernel.
 */
import { combine } from "../../certificate/combine.js";
import type { Work } from "../../support/pace.js";
import { abs, ceil, compare, floor, lcm, ONE, ratio, signOf, type Ratio } from "../../exact/ratio.js";
import type { Certificate, Reason } from "../../certificate/types.js";
import type { Terms } from "../../exact/terms.js";
import type { Row } from "../../problem/types.js";
import { provingRow } from "../../check/goal.js";
import type { ProblemLayout } from "../types.js";
import { FactStore } from "./fact-store.js";
import {
  assumptionsOf,
  cleared,
  halvesOf,
  reduced,
  union,
  type Combination,
  type Fact,
  type Half,
  type Inequality,
} from "./facts.js";
import { isWhole, type Setup } from "./setup.js";
import type { Form, Forms } from "./sums.js";

export interface Derivation {
  /** Each after those that it cites. */
  readonly facts: readonly Fact[];
  /** The very fact that the goal's reading holds. */
  readonly goal?: Fact;
}

/** What later rows need of a row: the fact for each half that it has, and the unit of its left side. */
interface Translated {
  readonly unit: Ratio;
  readonly lower?: Fact;
  readonly upper?: Fact;
}

/** A row's grounds: rows with multipliers, and what they add up to. */
interface Grounds {
  readonly rows: readonly Translated[];
  readonly multipliers: readonly Ratio[];
  readonly sum: Omit<Row, "name">;
}

const halfOf = (row: Translated, half: number): Fact | undefined => (half > 0 ? row.lower : row.upper);

/** The half in which a row is an absurdity, if it is one. */
function absurdHalf({ lhs, sign, rhs }: Omit<Row, "name">): Half | undefined {
  const side = signOf(rhs.n);
  return lhs.indices.length === 0 && side !== 0 && sign !== -side ? side : undefined;
}

class Translator {
  readonly store: FactStore;
  private readonly rows: Translated[] = [];
  private readonly cutoff?: Grounds;

  constructor(
    private readonly certificate: Certificate,
    private readonly setup: Setup,
    private readonly forms: Forms,
    chunks: ProblemLayout["chunks"],
    prechecked: boolean,
  ) {
    this.store = new FactStore(prechecked);
    chunks.forEach(({ first, count }, chunk) => {
      for (let k = 0; k < count; k++) this.rows.push(this.given(certificate.problem.rows[first + k], chunk, k));
    });
    const bound = setup.cutoffRows.at(-1);
    this.cutoff = bound && {
      rows: [this.given(bound, "cutoff", setup.cutoffRows.length - 1)],
      multipliers: [ONE],
      sum: bound,
    };
  }

  *translateDerived(): Work<void> {
    for (let k = this.rows.length; k < this.certificate.size; k++) {
      this.rows.push(this.derived(k));
      yield k;
    }
  }

  goal(): Fact | undefined {
    const goal = this.setup.goalRows.at(0);
    if (!goal) return undefined;
    const proving = provingRow(this.certificate);
    const [form, half] = [this.forms.of(goal.lhs), goal.sign as Half];
    const target = cleared(form, goal.rhs, half);
    const grounds =
      proving === undefined
        ? undefined
        : { rows: [this.rows[proving]], multipliers: [ONE], sum: this.certificate.row(proving) };
    const step = grounds && this.combination("lin", grounds, form, target, half);
    return this.store.add(
      target,
      this.certificate.size,
      step ?? { kind: "refused" },
      step ? assumptionsOf(step.uses) : [],
    );
  }

  private translate(row: Row, fact: (form: Form, half: Half) => Fact): Translated {
    const form = this.forms.of(row.lhs);
    return {
      unit: form.unit,
      lower: row.sign >= 0 ? fact(form, 1) : undefined,
      upper: row.sign <= 0 ? fact(form, -1) : undefined,
    };
  }

  private given(row: Row, source: number | "cutoff", place: number): Translated {
    return this.translate(row, (form, half) =>
      this.store.given(cleared(form, row.rhs, half), { kind: "given", source, index: 2 * place + (half > 0 ? 0 : 1) }),
    );
  }

  private derived(k: number): Translated {
    const [row, reason] = [this.certificate.row(k), this.certificate.reason(k)];
    const grounds =
      "multipliers" in reason ? this.grounds(k, reason.multipliers) : reason.kind === "sol" ? this.cutoff : undefined;
    return this.translate(row, (form, half) => {
      if (reason.kind === "asm") return this.store.assumed(cleared(form, row.rhs, half), k, half);
      const target = reduced(form, row.rhs, half);
      let fact: Fact | undefined;
      if (reason.kind === "uns") fact = this.unsplit(k, reason, form, target, half);
      else if (grounds && reason.kind === "rnd") fact = this.rounded(k, row, grounds, form, half);
      else if (grounds) fact = this.combined(k, target, this.combination("lin", grounds, form, target, half));
      return fact ?? this.store.add(target, k, { kind: "refused" }, []);
    });
  }

  private grounds(k: number, multipliers: Terms): Grounds | undefined {
    if (multipliers.indices.some((i) => i >= k)) return undefined;
    const { lhs, rhs, sign } = combine(this.certificate, multipliers);
    if (sign === undefined) return undefined;
    return {
      rows: multipliers.indices.map((i) => this.rows[i]),
      multipliers: multipliers.values,
      sum: { lhs, rhs, sign },
    };
  }

  private combined(k: number, target: Inequality, step: Combination | undefined): Fact | undefined {
    return step && this.store.derive(target, k, step, assumptionsOf(step.uses));
  }

  private combination(
    kind: "lin" | "rnd",
    grounds: Grounds,
    form: Form,
    target: Inequality,
    half: Half,
  ): Combination | undefined {
    const absurd = absurdHalf(grounds.sum);
    const weighted: { fact: Fact; n: bigint; d: bigint }[] = [];
    for (const [m, row] of grounds.rows.entries()) {
      const { n, d } = grounds.multipliers[m];
      const fact = halfOf(row, (absurd ?? half) * signOf(n));
      if (!fact) return undefined;
      if (!this.isSlack(fact)) weighted.push({ fact, ...ratio(abs(n) * row.unit.n, d * row.unit.d * fact.scale) });
    }
    const own = absurd ? ratio(0n) : ratio(form.unit.n, form.unit.d * target.scale);
    const denominator = weighted.reduce((common, { d }) => lcm(common, d), own.d);
    const uses = weighted.map(({ fact, n, d }) => ({ fact, multiplier: n * (denominator / d) }));
    return { kind: absurd ? "absurd" : kind, own: own.n * (denominator / own.d), uses };
  }

  /** Whether the fact follows from `x ≥ 0` for a column where the kernel knows that. */
  private isSlack({ plus, minus, constant }: Fact): boolean {
    return (
      minus.columns.length === 0 &&
      plus.columns.length === 1 &&
      constant >= 0n &&
      this.setup.nonnegative.has(plus.columns[0])
    );
  }

  /** The rounding dominates the row exactly when it dominates the row's own rounding, which is derived first. */
  private rounded(k: number, row: Row, grounds: Grounds, form: Form, half: Half): Fact | undefined {
    if (grounds.sum.sign === 0 || !(isWhole(row.lhs) || absurdHalf(grounds.sum))) return undefined;
    const whole = cleared(form, ratio(half > 0 ? ceil(row.rhs) : floor(row.rhs)), half);
    const fact = this.combined(k, whole, this.combination("rnd", grounds, form, whole, half));
    if (!fact || row.rhs.d === 1n) return fact;
    const target = reduced(form, row.rhs, half);
    return this.combined(k, target, { kind: "lin", own: fact.scale, uses: [{ fact, multiplier: target.scale }] });
  }

  private unsplit(
    k: number,
    { i1, l1, i2, l2 }: Reason & { kind: "uns" },
    form: Form,
    target: Inequality,
    half: Half,
  ): Fact | undefined {
    if (Math.max(i1, l1, i2, l2) >= k || this.certificate.row(l1).sign * this.certificate.row(l2).sign !== -1)
      return undefined;
    const [first, second] = [i1, i2].map((i) => {
      const absurd = absurdHalf(this.certificate.row(i));
      return absurd || compare(this.rows[i].unit, form.unit) === 0 ? halfOf(this.rows[i], absurd ?? half) : undefined;
    });
    const [left, right] = [l1, l2].map((l) => {
      const { lhs, rhs, sign } = this.certificate.row(l);
      const [side] = halvesOf(sign);
      return isWhole(lhs) && rhs.d === 1n
        ? this.store.assumed(cleared(this.forms.of(lhs), rhs, side), l, side)
        : undefined;
    });
    if (!first || !second || !left || !right) return undefined;
    const open = union([first.assumptions.filter((a) => a !== left), second.assumptions.filter((a) => a !== right)]);
    return this.store.derive(target, k, { kind: "uns", cited: [first, left, second, right] }, open);
  }
}

export function* derivationOf(
  certificate: Certificate,
  setup: Setup,
  forms: Forms,
  chunks: ProblemLayout["chunks"],
  prechecked: boolean,
): Work<Derivation> {
  const translator = new Translator(certificate, setup, forms, chunks, prechecked);
  yield* translator.translateDerived();
  return { goal: translator.goal(), facts: translator.store.derived };
}
