/**
 * Many exact running sums, cheap to add to and to clear. No gcd is ever taken. Products of small integers are summed
 * as machine numbers while those are exact, and all else as fractions.
 */
import { isSmall, SMALL_BOUND, smallCode, smallValue, type Code, type Numbers } from "./numbers.js";
import { isInteger, type Fraction } from "../../exact/ratio.js";

/** Two integers below this have a sum that a machine number holds exactly. */
const EXACT = 2 ** 52;
/** A sum whose denominator passes this is set aside, or a million unlike fractions would take quadratic time. */
const LONG = 1n << 4096n;
/** What adding a fraction costs, where adding a small integer costs 1. */
const FRACTION_WORK = 32;
/** Past so many slots, a division is worth its time if it keeps a fraction off the heap. */
const WIDE = 1 << 12;

const UNUSED = 0;
const INTEGER = 1;
const FRACTION = 2;
const PLUS_ONE = smallCode(1);
const MINUS_ONE = smallCode(-1);

/** Solvers' denominators mostly divide one another, and then the larger will do. */
export function plus(a: Fraction, b: Fraction): Fraction {
  if (a.d === b.d) return { n: a.n + b.n, d: a.d };
  if (a.d < b.d) return plus(b, a);
  if (b.d === 1n) return { n: a.n + b.n * a.d, d: a.d };
  const times = a.d / b.d;
  return times * b.d === a.d ? { n: a.n + b.n * times, d: a.d } : { n: a.n * b.d + b.n * a.d, d: a.d * b.d };
}

function sumInHalves(parts: readonly Fraction[], start = 0, end = parts.length): Fraction {
  if (end - start === 1) return parts[start];
  const middle = (start + end) >> 1;
  return plus(sumInHalves(parts, start, middle), sumInHalves(parts, middle, end));
}

export class Totals {
  /** The slots added to since the last `clear` are the first `count` of these. */
  readonly slots: Int32Array;
  count = 0;
  /** Grows with the time spent here. */
  work = 0;
  private readonly states: Uint8Array;
  // A slot's sum is its integer, plus its fraction if it is in that state, plus what has been set aside.
  private readonly integers: Float64Array;
  private readonly fractions: Fraction[];
  private readonly setAside = new Map<number, Fraction[]>();

  constructor(
    size: number,
    private readonly numbers: Numbers,
  ) {
    this.slots = new Int32Array(size);
    this.states = new Uint8Array(size);
    this.integers = new Float64Array(size);
    this.fractions = new Array<Fraction>(size);
  }

  clear(): void {
    for (let i = 0; i < this.count; i++) {
      this.states[this.slots[i]] = UNUSED;
      this.integers[this.slots[i]] = 0;
    }
    this.count = 0;
    if (this.setAside.size > 0) this.setAside.clear();
  }

  addProduct(slot: number, a: Code, b: Code): void {
    if (isSmall(a | b)) {
      const product = smallValue(a) * smallValue(b);
      const before = this.integers[slot];
      if (Math.abs(product) < EXACT && Math.abs(before) < EXACT) {
        this.integers[slot] = before + product;
        if (this.states[slot] === UNUSED) {
          this.states[slot] = INTEGER;
          this.slots[this.count++] = slot;
        }
        return;
      }
    }
    if (a === PLUS_ONE) this.add(slot, this.numbers.fraction(b));
    else this.addMultiple(slot, this.numbers.fraction(a), b);
  }

  addMultiple(slot: number, a: Fraction, code: Code): void {
    if (code === PLUS_ONE) return this.add(slot, a);
    if (code === MINUS_ONE) return this.add(slot, { n: -a.n, d: a.d });
    const b = this.numbers.fraction(code);
    this.add(slot, { n: a.n * b.n, d: isSmall(code) ? a.d : a.d * b.d });
  }

  add(slot: number, value: Fraction): void {
    this.work += FRACTION_WORK;
    if (this.count > WIDE && this.states[slot] === UNUSED && isInteger(value)) {
      const whole = value.n / value.d;
      if (-SMALL_BOUND < whole && whole < SMALL_BOUND) return this.addProduct(slot, PLUS_ONE, smallCode(Number(whole)));
    }
    if (this.states[slot] !== FRACTION) {
      if (this.states[slot] === UNUSED) this.slots[this.count++] = slot;
      this.states[slot] = FRACTION;
      this.fractions[slot] = value;
    } else if (this.fractions[slot].d < LONG) {
      this.fractions[slot] = plus(this.fractions[slot], value);
    } else {
      const parts = this.setAside.get(slot) ?? [];
      parts.push(this.fractions[slot]);
      this.setAside.set(slot, parts);
      this.fractions[slot] = value;
    }
  }

  value(slot: number): Fraction {
    const integer = this.integers[slot];
    if (this.states[slot] !== FRACTION) return { n: BigInt(integer), d: 1n };
    let sum = integer === 0 ? this.fractions[slot] : plus(this.fractions[slot], { n: BigInt(integer), d: 1n });
    const parts = this.setAside.size > 0 ? this.setAside.get(slot) : undefined;
    if (parts) {
      sum = plus(sum, sumInHalves(parts));
      this.setAside.delete(slot);
    }
    this.integers[slot] = 0;
    if (sum.n === 0n) this.states[slot] = INTEGER;
    else this.fractions[slot] = sum;
    return sum;
  }

  /** The sign of the slot's sum less the number. */
  compare(slot: number, code: Code): number {
    if (this.states[slot] !== FRACTION && isSmall(code)) return Math.sign(this.integers[slot] - smallValue(code));
    const a = this.value(slot);
    if (code === 0) return order(a.n, 0n);
    const b = this.numbers.fraction(code);
    return a.d === b.d ? order(a.n, b.n) : order(a.n * b.d, b.n * a.d);
  }

  isZero(slot: number): boolean {
    return this.states[slot] === FRACTION ? this.value(slot).n === 0n : this.integers[slot] === 0;
  }

  isInteger(slot: number): boolean {
    return this.states[slot] !== FRACTION || isInteger(this.value(slot));
  }
}

const order = (a: bigint, b: bigint): number => (a === b ? 0 : a > b ? 1 : -1);
