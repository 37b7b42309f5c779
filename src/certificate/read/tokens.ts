/** Keywords, counts and numbers, read from the scanner's bytes. The usual forms make no string. */
import { hashOf, SMALL_DIGITS, smallCode, type Code, type Numbers } from "../store/numbers.js";
import type { Scanner } from "./scanner.js";

const ZERO = 0x30;
const NINE = 0x39;
/** Signs, the point and the slash all lie between this and the digits. */
const PLUS = 0x2b;
const MINUS = 0x2d;
const SLASH = 0x2f;

const NUMBER = /^[+-]?(?:(\d+)\/(\d+)|(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?)$/i;
const INFINITE = /^[+-]?inf(inity)?$/i;

export function keyword<Word extends string>(scanner: Scanner, words: readonly Word[], expected: string): Word {
  scanner.token(expected);
  for (let i = 0; i < words.length; i++) if (scanner.is(words[i])) return words[i];
  throw scanner.unexpected(expected);
}

/** Takes the next token only if it is this word. */
export function optional(scanner: Scanner, word: string): boolean {
  if (scanner.peek() !== word.charCodeAt(0)) return false;
  scanner.token(word);
  if (scanner.is(word)) return true;
  scanner.unread();
  return false;
}

/** A count or an index. One too large to be exact is larger than anything it is compared with. */
export function natural(scanner: Scanner, expected: string): number {
  let byte = scanner.peek();
  const { bytes, start } = scanner;
  let position = start;
  let value = 0;
  for (; byte >= ZERO && byte <= NINE && position - start < SMALL_DIGITS; byte = bytes[++position]) {
    value = (10 * value + byte - ZERO) | 0;
  }
  if (position > start && scanner.endsAt(position)) {
    scanner.position = position;
    return value;
  }
  scanner.token(expected);
  if (!/^\+?\d+$/.test(scanner.text)) throw scanner.unexpected(expected);
  return Number(scanner.text);
}

/** An integer whose value does not matter. */
export function skipInteger(scanner: Scanner, expected: string): void {
  scanner.token(expected);
  const { bytes, start, position } = scanner;
  const digits = bytes[start] === MINUS && position > start + 1 ? start + 1 : start;
  for (let i = digits; i < position; i++) if (bytes[i] < ZERO || bytes[i] > NINE) throw scanner.unexpected(expected);
}

/** Takes integers and fractions with no leading zero itself, and leaves all else to `unusualNumber`. */
export function number(scanner: Scanner, numbers: Numbers, expected: string): Code {
  let byte = scanner.peek();
  const { bytes, start } = scanner;
  let position = start;
  if (byte === MINUS) byte = bytes[++position];
  const digits = position;
  // The value, while it is small; past that it wraps around, and serves as the hash.
  let value = 0;
  for (; byte >= ZERO && byte <= NINE; byte = bytes[++position]) value = (Math.imul(value, 10) + byte - ZERO) | 0;
  if (position === digits || position - start > scanner.shortToken) return unusualNumber(scanner, numbers, expected);
  if (position - digits <= SMALL_DIGITS && scanner.endsAt(position)) {
    scanner.position = position;
    return smallCode(digits > start ? 0 - value : value);
  }
  if (byte === SLASH && bytes[position + 1] > ZERO && bytes[position + 1] <= NINE) {
    byte = bytes[++position];
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++position]) value = (Math.imul(value, 31) + byte) | 0;
  }
  if (bytes[digits] === ZERO || !scanner.endsAt(position) || position - start > scanner.shortToken) {
    return unusualNumber(scanner, numbers, expected);
  }
  scanner.position = position;
  return numbers.fromText(bytes, start, position, value ^ (digits - start));
}

/** Comes before the token is read, so that a long number is refused as a number and not as a token. */
function limitDigits(scanner: Scanner): void {
  const { bytes, start, limits } = scanner;
  for (let position = start, digits = 0; bytes[position] >= PLUS && bytes[position] <= NINE; position++) {
    if (bytes[position] >= ZERO && ++digits > limits.maxDigits) {
      throw scanner.error(`this number has more digits than the limit of ${limits.maxDigits}. Raise --max-digits.`);
    }
  }
}

function unusualNumber(scanner: Scanner, numbers: Numbers, expected: string): Code {
  limitDigits(scanner);
  scanner.token(expected);
  const { text, bytes, start, position } = scanner;
  const match = NUMBER.exec(text);
  if (!match) {
    const advice =
      ". Every number here must be finite. SCIP writes this now and then: solve again with other settings.";
    throw scanner.unexpected(expected, INFINITE.test(text) ? advice : "");
  }
  const [, numerator = "", denominator = "", whole = "", decimals = "", exponent = "0"] = match;
  const { maxExponent } = scanner.limits;
  const digits = numerator + whole + decimals;
  if (Math.abs(Number(exponent)) > maxExponent) {
    throw scanner.error(`this number's exponent is beyond the limit of ${maxExponent}. Raise --max-exponent.`);
  }
  if (/^0+$/.test(denominator)) throw scanner.unexpected(expected, ", whose denominator is zero");
  return /^0+$/.test(digits) ? 0 : numbers.fromText(bytes, start, position, hashOf(bytes.subarray(start, position)));
}
