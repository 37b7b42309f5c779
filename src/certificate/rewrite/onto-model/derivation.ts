/**
 * Copies a derivation into the model's columns. A row's *image* is the new row that stands for it. It is the same row,
 * except that a row on the objective is scaled to the model's objective, so that it can still be stored as `OBJ`.
 */
import { abs, compare, divide, ONE, signOf, type Ratio } from "../../../exact/ratio.js";
import type { Sign } from "../../../problem/types.js";
import type { Work } from "../../../support/pace.js";
import type { Code, Numbers } from "../../store/numbers.js";
import type { Packed } from "../../store/packed.js";
import { remembering } from "../../store/remembering.js";
import { Draft, type Kind, type StoredRow } from "../../store/rows.js";
import { Sum } from "../../store/sum.js";
import type { Certificate } from "../../types.js";
import { Cutoff } from "./cutoff.js";
import type { Halves, Target } from "./target.js";

const PRODUCTS_KEPT = 1 << 12;
const LAST_INDEX = 2 ** 31 - 1;

/** The product is not reduced, since that would cost more than all the rest. */
function multiplierOfCodes(numbers: Numbers, factor: Ratio): (code: Code) => Code {
  const product = remembering(PRODUCTS_KEPT, (code) => {
    const { n, d } = numbers.fraction(code);
    return { code: numbers.fromFraction({ n: n * factor.n, d: d * factor.d }) };
  });
  return (code) => product(code).code;
}

export class Derivation {
  private readonly packed: Packed;
  private readonly draft = new Draft();
  private readonly sum: Sum;
  private readonly cutoff?: Cutoff;
  /** For each old row, the images of its two halves. */
  private readonly atLeast: Int32Array;
  private readonly atMost: Int32Array;
  /** For each old row, 1 if its image is `scale` times it. */
  private readonly isScaled: Uint8Array;
  /** For each old column, its coefficient in the objective. */
  private readonly objective: Int32Array;
  /** Whether scaling does more than change a sign, so that a scaled row may not be integral. */
  private readonly stretches: boolean;
  private readonly timesScale: (code: Code) => Code;
  private readonly overScale: (code: Code) => Code;
  /** Where the weak row that could not be completed now stands. */
  uncompletedRow = 0;

  /** The model's objective is `scale` times the old one. Without `scale` the two have nothing to do with each other. */
  constructor(
    source: Certificate,
    private readonly target: Target,
    private readonly columns: readonly number[],
    private readonly scale: Ratio | undefined,
  ) {
    const { numbers, rows, objective } = (this.packed = source.packed);
    this.sum = new Sum(this.packed);
    this.atLeast = new Int32Array(rows.size);
    this.atMost = new Int32Array(rows.size);
    this.isScaled = new Uint8Array(rows.size);
    this.objective = new Int32Array(columns.length);
    for (let i = objective.lhsStart; i < objective.lhsEnd; i += 2) {
      this.objective[objective.words[i]] = objective.words[i + 1];
    }
    const factor = scale ?? ONE;
    this.stretches = abs(factor.n) !== factor.d;
    this.timesScale = multiplierOfCodes(numbers, factor);
    this.overScale = multiplierOfCodes(numbers, divide(ONE, factor));
    this.cutoff = scale && Cutoff.ifLost(source, target, columns, scale);
  }

  /** `halves` say exactly what the problem's row `index` says. */
  addGiven(index: number, halves: Halves): void {
    const row = this.packed.rows.at(index);
    const isScaled = this.mark(index, row);
    const image = (half: number, sign: Sign): number => (isScaled ? this.scaledCopy(index, sign, half) : half);
    const isSplit = halves[0] !== halves[1];
    this.atLeast[index] = image(halves[0], isSplit ? 1 : row.sign);
    this.atMost[index] = isSplit ? image(halves[1], -1) : this.atLeast[index];
  }

  addDerived(index: number): void {
    const row = this.packed.rows.at(index);
    this.mark(index, row);
    if (index === this.packed.uncompleted?.row) this.uncompletedRow = this.target.rows.size;
    const citesHalves = this.citesHalves(index, row);
    const isSplit = citesHalves && row.sign === 0;
    this.atLeast[index] = this.copy(index, isSplit ? 1 : row.sign, citesHalves);
    this.atMost[index] = isSplit ? this.copy(index, -1, true) : this.atLeast[index];
  }

  /** Adds the rows, if any, that the proof of the goal still needs. */
  *conclude(): Work<void> {
    const { packed, target } = this;
    const goalSign = packed.direction === "min" ? 1 : -1;
    if (this.cutoff) yield* this.cutoff.discharge((proving) => this.dominating(proving, goalSign));
    if (!packed.strict || packed.rows.size === 0) return;
    // Under the strict rules it is the last row that proves the goal.
    const last = this.dominating(packed.rows.size - 1, goalSign);
    if (last === target.rows.size - 1) return;
    this.draft.copy(target.rows, last).kind = "lin";
    target.push(this.draft, [[last, ONE]]);
  }

  /** Notes whether a row is to be scaled. That depends on its left side alone, so rows that dominate it are too. */
  private mark(index: number, row: StoredRow): boolean {
    const isScaled = this.scale !== undefined && compare(this.scale, ONE) !== 0 && this.isOnObjective(row);
    this.isScaled[index] = Number(isScaled);
    return isScaled;
  }

  private isOnObjective({ isObjective, words, lhsStart, lhsEnd }: StoredRow): boolean {
    const { objective, numbers } = this.packed;
    if (isObjective) return true;
    if (lhsEnd - lhsStart !== objective.lhsEnd - objective.lhsStart) return false;
    for (let i = lhsStart; i < lhsEnd; i += 2) {
      const code = this.objective[words[i]];
      if (code !== words[i + 1] && compare(numbers.fraction(code), numbers.fraction(words[i + 1])) !== 0) return false;
    }
    return true;
  }

  private citesHalves(index: number, { words, lhsEnd, reasonEnd }: StoredRow): boolean {
    for (let i = lhsEnd; i < reasonEnd; i += 2) {
      if (words[i] < index && this.atLeast[words[i]] !== this.atMost[words[i]]) return true;
    }
    return false;
  }

  /** Starts a new row that says the old row `index` with this sign, scaled or as it was. */
  private start(index: number, sign: Sign, kind: Kind, scaled: boolean): Draft {
    const { packed, draft, scale = ONE } = this;
    const row = packed.rows.at(index);
    draft.clear().setName(packed.rows.nameBytes(index));
    draft.line = row.line;
    draft.kind = kind;
    draft.sign = (scaled && scale.n < 0n ? 0 - sign : sign) as Sign;
    draft.rhs = scaled ? this.timesScale(row.rhs) : row.rhs;
    draft.isObjective = scaled || (row.isObjective && this.scale !== undefined && !this.isScaled[index]);
    if (draft.isObjective) return draft;
    const { words, lhsStart, lhsEnd } = row.isObjective ? packed.objective : row;
    for (let i = lhsStart; i < lhsEnd; i += 2) draft.lhs.pushTerm(this.columns[words[i]], words[i + 1]);
    return draft;
  }

  private scaledCopy(index: number, sign: Sign, unscaled: number): number {
    return this.target.push(this.start(index, sign, "lin", true), [[unscaled, this.scale ?? ONE]]);
  }

  /** Writes the image of a derived row, or of the half of it that has this sign. */
  private copy(index: number, sign: Sign, citesHalves: boolean): number {
    const { target } = this;
    const row = this.packed.rows.at(index);
    const { kind } = row;
    const isScaled = this.isScaled[index] === 1;
    if (kind === "uns") return this.unsplit(index, sign);
    const assumed = kind === "sol" ? this.cutoff?.assumptionFor(row) : undefined;
    if (assumed !== undefined) return target.push(this.start(index, sign, "lin", isScaled), [[assumed, ONE]]);

    // Rounding and splitting need the integral left side, so such a row is first written as it was.
    const scaledLater = isScaled && this.stretches && (kind === "asm" || kind === "rnd");
    const draft = this.start(index, sign, kind, isScaled && !scaledLater);
    this.cite(draft, index, isScaled && !scaledLater, citesHalves ? this.sideOfCombination(index, sign) : 1);
    const written = target.push(draft);
    return scaledLater ? this.scaledCopy(index, sign, written) : written;
  }

  /** Of a split equation, it takes the half that gives the combination the sign `side`. */
  private cite(draft: Draft, index: number, scaled: boolean, side: number): void {
    const { words, lhsEnd, reasonEnd } = this.packed.rows.at(index);
    for (let i = lhsEnd; i < reasonEnd; i += 2) {
      const [cited, code] = [words[i], words[i + 1]];
      if (cited >= index) {
        draft.reason.pushTerm(this.ahead(cited - index), code);
        continue;
      }
      const images = side === this.packed.numbers.sign(code) ? this.atLeast : this.atMost;
      const change = Number(scaled) - this.isScaled[cited];
      const multiplier = change === 0 ? code : change > 0 ? this.timesScale(code) : this.overScale(code);
      draft.reason.pushTerm(images[cited], multiplier);
    }
  }

  /** The sign that a combination must have once its equations are halves, if it is to give a row of this sign. */
  private sideOfCombination(index: number, sign: Sign): number {
    const { sum } = this;
    sum.clear().addCited(index, this.packed.rows.at(index).lhsEnd, Infinity);
    if (sum.sign !== 0) return sum.sign ?? 1;
    return (sum.support().length === 0 && signOf(sum.rhs.n)) || sign;
  }

  /** The image of the old row `index`, or of the half of it that dominates rows of this sign. */
  private dominating(index: number, sign: Sign): number {
    if (this.atLeast[index] === this.atMost[index]) return this.atLeast[index];
    const { sum } = this;
    sum.set(this.packed.rows.at(index));
    const side = (sum.support().length === 0 && signOf(sum.rhs.n)) || sign;
    return side > 0 ? this.atLeast[index] : this.atMost[index];
  }

  /** The new row that says the old row `index` at its own scale, to serve as one side of a split. */
  private splitSide(index: number): number {
    const image = this.atLeast[index];
    if (!this.isScaled[index] || !this.stretches) return image;
    const { kind, sign } = this.packed.rows.at(index);
    if (kind === "asm") return image - 1;
    return this.target.push(this.start(index, sign, "lin", false), [[image, divide(ONE, this.scale ?? ONE)]]);
  }

  private unsplit(index: number, sign: Sign): number {
    const { words, lhsEnd, reasonEnd } = this.packed.rows.at(index);
    const cited = Array.from(words.subarray(lhsEnd, reasonEnd));
    const images = cited.map((row, k) =>
      row >= index ? undefined : k % 2 === 0 ? this.dominating(row, sign) : this.splitSide(row),
    );
    const draft = this.start(index, sign, "uns", this.isScaled[index] === 1);
    cited.forEach((row, k) => draft.reason.push(images[k] ?? this.ahead(row - index)));
    return this.target.push(draft);
  }

  /** A citation that does not point backwards stays one, for the check to report. */
  private ahead(distance: number): number {
    return Math.min(this.target.rows.size + distance, LAST_INDEX);
  }
}
