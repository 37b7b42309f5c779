/**
 * The numbers of a certificate, each as one 32-bit code. An even code is twice a small integer, and zero is always
 * code 0. An odd code points to the number's text, which is parsed when it is first used.
 */
import { format, ratio, type Fraction, type Ratio } from "./ratio.js";
import { Records, wordsFor } from "./records.js";

export type Code = number;

/** An integer of so many digits fits in a code. */
export const SMALL_DIGITS = 9;
const SMALL_BOUND = 10n ** BigInt(SMALL_DIGITS);

export const smallCode = (integer: number): Code => integer << 1;
export const isSmall = (code: Code): boolean => (code & 1) === 0;
export const smallValue = (code: Code): number => code >> 1;

/** The text is a number: the scanner has seen to that. */
function parse(text: string): Fraction {
  const slash = text.indexOf("/");
  if (slash >= 0) return { n: BigInt(text.slice(0, slash)), d: BigInt(text.slice(slash + 1)) };
  const [mantissa, exponent = "0"] = text.split(/e/i);
  const [whole, decimals = ""] = mantissa.split(".");
  const shift = Number(exponent) - decimals.length;
  const n = BigInt(whole + decimals);
  return shift < 0 ? { n, d: 10n ** BigInt(-shift) } : { n: n * 10n ** BigInt(shift), d: 1n };
}

export function hashOf(text: Uint8Array): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text[i]) | 0;
  return hash;
}

const MINUS = 0x2d;
const CACHE_BITS = 16;

/** Remembers one value for each hash, so no input can make it large or slow. */
class Cache<T> {
  private readonly codes = new Int32Array(1 << CACHE_BITS);
  private readonly values = new Array<T | undefined>(1 << CACHE_BITS);

  constructor(private readonly compute: (code: Code) => T) {}

  get(code: Code): T {
    const slot = code & ((1 << CACHE_BITS) - 1);
    const value = this.values[slot];
    if (value !== undefined && this.codes[slot] === code) return value;
    this.codes[slot] = code;
    return (this.values[slot] = this.compute(code));
  }
}

export class Numbers {
  /** Each is a length and that many bytes. */
  private readonly texts = new Records();
  /** Pairs of a hash and the code last given to it. Solvers repeat their numbers, and most are stored once. */
  private readonly recent = new Int32Array(2 << CACHE_BITS);
  private readonly fractions = new Cache<Fraction>((code) =>
    isSmall(code) ? { n: BigInt(smallValue(code)), d: 1n } : parse(this.text(code >> 1)),
  );
  private readonly ratios = new Cache<Ratio>((code) => {
    const { n, d } = this.fraction(code);
    return ratio(n, d);
  });

  /** The code of a non-zero number, from its text and any hash of that text. */
  fromText(source: Uint8Array, start: number, end: number, hash: number): Code {
    const { recent } = this;
    const slot = 2 * (Math.imul(hash, 0x9e3779b1) >>> (32 - CACHE_BITS));
    const known = recent[slot + 1];
    if (recent[slot] === hash && known !== 0 && this.hasText(known >> 1, source, start, end)) return known;
    const index = this.texts.add(1 + wordsFor(end - start));
    const at = this.texts.start(index);
    const bytes = this.texts.bytes(index);
    this.texts.words(index)[at] = end - start;
    for (let from = start, to = 4 * at + 4; from < end;) bytes[to++] = source[from++];
    recent[slot] = hash;
    return (recent[slot + 1] = 2 * index + 1);
  }

  fromFraction(value: Fraction): Code {
    if (value.n === 0n) return 0;
    if (value.d === 1n && -SMALL_BOUND < value.n && value.n < SMALL_BOUND) return smallCode(Number(value.n));
    const text = Buffer.from(format(value), "latin1");
    return this.fromText(text, 0, text.length, hashOf(text));
  }

  /** The number as it was written, perhaps not in lowest terms. */
  fraction(code: Code): Fraction {
    return this.fractions.get(code);
  }

  ratio(code: Code): Ratio {
    return this.ratios.get(code);
  }

  sign(code: Code): number {
    if (isSmall(code)) return Math.sign(code);
    return this.texts.bytes(code >> 1)[4 * this.texts.start(code >> 1) + 4] === MINUS ? -1 : 1;
  }

  private text(index: number): string {
    const at = this.texts.start(index);
    return this.texts.bytes(index).toString("latin1", 4 * at + 4, 4 * at + 4 + this.texts.words(index)[at]);
  }

  private hasText(index: number, source: Uint8Array, start: number, end: number): boolean {
    const at = this.texts.start(index);
    if (this.texts.words(index)[at] !== end - start) return false;
    const bytes = this.texts.bytes(index);
    for (let from = start, to = 4 * at + 4; from < end;) if (bytes[to++] !== source[from++]) return false;
    return true;
  }
}
