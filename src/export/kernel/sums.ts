/** Left sides as the kernel's checker holds them: a positive unit times the difference of two sums of naturals. */
import { gcd, lcm, ONE, ratio, type Ratio } from "../../exact/ratio.js";
import type { Terms } from "../../exact/terms.js";
import { bitLength, concatenate, largest, type Field } from "./bits.js";

/** A piece is added up by recursion, in numbers as long as its span of columns. Both stay small. */
const PIECE_TERMS = 64;
const PIECE_SPAN = 512;

export interface Sum {
  readonly id: number;
  /** Rising. */
  readonly columns: readonly number[];
  readonly coefficients: readonly bigint[];
  /** As `Vipr.Kernel.Facts` lays them out. */
  readonly pieces: readonly bigint[];
  /** The value of `Facts.sumBound`. */
  readonly bound: bigint;
}

/** `unit * (plus - minus)`, where the coefficients of the two sums have no common factor. */
export interface Form {
  readonly unit: Ratio;
  readonly plus: Sum;
  readonly minus: Sum;
}

function cutIntoPieces(columns: readonly number[], coefficients: readonly bigint[]): Pick<Sum, "pieces" | "bound"> {
  const pieces: bigint[] = [];
  let bound = 0n;
  for (let start = 0, end = 0; start < columns.length; start = end) {
    while (end < columns.length && end - start < PIECE_TERMS && columns[end] - columns[start] < PIECE_SPAN) end++;
    const width = bitLength(largest(coefficients.slice(start, end)));
    const fields: Field[] = [
      [end - start, 8],
      [width, 24],
    ];
    for (let k = start; k < end; k++) fields.push([columns[k], 16], [coefficients[k], width]);
    pieces.push(concatenate(fields));
    bound += BigInt(end - start) << BigInt(width);
  }
  return { pieces, bound };
}

/** Equal sums are one object, so the kernel packs each once. */
export class Forms {
  private readonly sums = new Map<string, Sum>();
  private readonly known = new WeakMap<Terms, Form>();

  of(lhs: Terms): Form {
    let form = this.known.get(lhs);
    if (!form) {
      const denominator = lhs.values.reduce((common, value) => lcm(common, value.d), 1n);
      const whole = lhs.values.map((value) => value.n * (denominator / value.d));
      const divisor = whole.reduce((common, value) => (common === 1n ? common : gcd(value, common)), 0n);
      form = {
        unit: divisor === 0n ? ONE : ratio(divisor, denominator),
        plus: this.side(lhs.indices, whole, divisor),
        minus: this.side(lhs.indices, whole, -divisor),
      };
      this.known.set(lhs, form);
    }
    return form;
  }

  /** The terms that have the sign of `divisor`, divided by it. */
  private side(indices: readonly number[], values: readonly bigint[], divisor: bigint): Sum {
    const onSide = (_: unknown, k: number): boolean => values[k] > 0n === divisor > 0n;
    const columns = indices.filter(onSide);
    const coefficients = values.filter(onSide).map((value) => value / divisor);
    const key = `${columns} ${coefficients.map((value) => value.toString(32))}`;
    let sum = this.sums.get(key);
    if (!sum)
      this.sums.set(
        key,
        (sum = { id: this.sums.size, columns, coefficients, ...cutIntoPieces(columns, coefficients) }),
      );
    return sum;
  }
}
