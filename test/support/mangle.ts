/** Damaged certificates, and what must hold of the reader whatever it is given. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { certificateLines } from "../../src/certificate/write.js";
import { firstFault } from "../../src/check/validity.js";
import { Stop } from "../../src/support/report.js";
import { contents, readText } from "./read.js";

const PIECES = [
  ..."VER VAR INT OBJ CON RTP SOL DER min max range infeas inf -inf G L E U asm sol lin rnd uns weak".split(" "),
  ..."incomplete global { } % # #### / - + . e 0 1 2 3 -1 -0 00 1/2 0/3 3/0 .5 5. 1e3 1e-3 1e99999".split(" "),
  ..."999999999 1000000000 2147483647 2147483648 4294967297 18446744073709551617".split(" "),
  ...["", " ", "\n", "\r", "\r\n", "\t", "\0", "\xff", "\xc3\xa9", "\x1b[2J", " % note\n", "weak { 1 L 0 0 1 }"],
];

const place = fc.noBias(fc.nat(1 << 20));
const piece = fc.noBias(fc.constantFrom(...PIECES));
const splice = (text: string, at: number, length: number, put: string) =>
  text.slice(0, at) + put + text.slice(at + length);

function onToken(at: number, change: (token: string, other: (i: number) => string) => string) {
  return (text: string) => {
    const parts = text.split(/(\s+)/);
    const index = (i: number) => 2 * (i % Math.ceil(parts.length / 2));
    const changed = change(parts[index(at)], (i) => parts[index(i)]);
    return parts.with(index(at), changed).join("");
  };
}

const edit = fc.oneof(
  fc.tuple(place, piece).map(([at, put]) => onToken(at, () => put)),
  fc.tuple(place, piece).map(([at, put]) => onToken(at, (token) => `${token} ${put}`)),
  fc.tuple(place, place).map(([at, from]) => onToken(at, (_, other) => other(from))),
  fc.tuple(place, fc.nat(9)).map(([at, digit]) => onToken(at, (token) => token.replace(/\d/, `${digit}`))),
  fc.tuple(place, fc.nat(3), piece).map(([at, length, put]) => (text: string) => {
    return splice(text, at % (text.length + 1), length, put);
  }),
  place.map((at) => (text: string) => text.slice(0, text.length - (at % 40))),
);

/** The seeds are read as Latin-1, so that a character is a byte. */
export const mangled = (seeds: string[]) =>
  fc.record({
    text: fc
      .tuple(fc.noBias(fc.constantFrom(...seeds)), fc.array(edit, { minLength: 1, maxLength: 3 }))
      .map(([seed, edits]) => edits.reduce((text, change) => change(text), seed)),
    strict: fc.constantFrom(false, false, false, true),
    chunk: fc.integer({ min: 1, max: 40 }),
  });

async function outcome(bytes: Buffer, strict: boolean, chunk?: number) {
  try {
    const certificate = await readText(bytes, { strict }, chunk);
    return { certificate, answer: firstFault(certificate) };
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    assert.equal(error.report.verdict, "malformed");
    assert.ok(error.report.line! >= 1 && error.report.column! >= 1);
    return { answer: error.report };
  }
}

/**
 * Asserts that the text ends in a verdict or a located error, in plain words, and in the same one however it is cut
 * into chunks; and that a valid certificate reads back as it was written. Gives the verdict.
 */
export async function examine({ text, strict, chunk }: { text: string; strict: boolean; chunk: number }) {
  const bytes = Buffer.from(text, "latin1");
  const { certificate, answer } = await outcome(bytes, strict);
  assert.deepEqual((await outcome(bytes, strict, chunk)).answer, answer);
  if (answer) {
    assert.ok(answer.line! >= 1);
    assert.doesNotMatch(answer.message, /\p{C}|undefined|NaN/u);
    return certificate ? "invalid" : "malformed";
  }
  const again = await readText([...certificateLines(certificate!.packed)].join(""), { strict: true });
  assert.deepEqual(contents(again), contents(certificate!));
  return "valid";
}
