/**
 * The numbers of a certificate, each as one 32-bit code. An even code is twice a small integer, and zero is always
 * code 0. An odd code points to the number's text, which is parsed when it is first used.
 */
import { format, reduced, type Fraction, type Ratio } from "../../exact/ratio.js";
import { remembering } from "./remembering.js";
import { Texts } from "./texts.js";

export type Code = number;

/** An integer of so many digits fits in a code. */
export const SMALL_DIGITS = 9;
export const SMALL_BOUND = 10n ** BigInt(SMALL_DIGITS);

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
const RECENT_BITS = 16;
/** Few enough that a fraction which is used once dies young, which costs the garbage collector nothing. */
const FRACTIONS_KEPT = 1 << 12;
const RATIOS_KEPT = 1 << 14;

export class Numbers {
  private readonly texts = new Texts();
  /** Pairs of a hash and the code last given to it. Solvers repeat their numbers, and most are stored once. */
  private readonly recent = new Int32Array(2 << RECENT_BITS);
  /** The number as it was written, perhaps not in lowest terms. */
  readonly fraction = remembering<Fraction>(FRACTIONS_KEPT, (code) =>
    isSmall(code) ? { n: BigInt(smallValue(code)), d: 1n } : parse(this.texts.ascii(code >> 1)),
  );
  readonly ratio = remembering<Ratio>(RATIOS_KEPT, (code) => reduced(this.fraction(code)));

  /** The code of a non-zero number, from its text and any hash of that text. */
  fromText(source: Uint8Array, start: number, end: number, hash: number): Code {
    const { recent } = this;
    const slot = 2 * (Math.imul(hash, 0x9e3779b1) >>> (32 - RECENT_BITS));
    const known = recent[slot + 1];
    if (recent[slot] === hash && known !== 0 && this.texts.is(known >> 1, source, start, end)) return known;
    recent[slot] = hash;
    return (recent[slot + 1] = 2 * this.texts.add(source, start, end) + 1);
  }

  fromFraction(value: Fraction): Code {
    if (value.n === 0n) return 0;
    if (value.d === 1n && -SMALL_BOUND < value.n && value.n < SMALL_BOUND) return smallCode(Number(value.n));
    const text = Buffer.from(format(value), "latin1");
    return this.fromText(text, 0, text.length, hashOf(text));
  }

  sign(code: Code): number {
    if (isSmall(code)) return Math.sign(code);
    return this.texts.firstByte(code >> 1) === MINUS ? -1 : 1;
  }
}
