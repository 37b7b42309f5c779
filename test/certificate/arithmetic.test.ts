import fc from "fast-check";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { Numbers } from "../../src/certificate/store/numbers.js";
import { gcd, reduced } from "../../src/exact/ratio.js";
import { Totals } from "../../src/certificate/store/totals.js";

const upTo = (bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits));

test("gcd is Euclid's, also on numbers long enough for the shortcut", () => {
  function euclid(a, b) {
    while (b) [a, b] = [b, a % b];
    return a < 0n ? -a : a;
  }
  const factor = fc.oneof(upTo(3), upTo(3000), upTo(9000));
  const property = fc.property(factor, factor, factor, (a, b, c) => gcd(a * c, b * c) === euclid(a * c, b * c));
  fc.assert(property, { seed: 5, numRuns: 150 });
});

test("totals are exact, whichever way each product is added", () => {
  const integer = (n) => ({ n, d: 1n });
  const number = fc.oneof(
    upTo(2).map(integer),
    fc.bigInt(60_000_000n, 67_000_000n).map(integer),
    upTo(31).map(integer),
    fc.record({ n: upTo(70), d: fc.constantFrom(1n, 2n, 6n, 10n, 2n ** 60n) }),
    fc.record({ n: upTo(8), d: fc.bigInt(1n, 2n ** 300n) }),
  );
  const numbers = new Numbers();
  const totals = new Totals(2, numbers);
  const property = fc.property(fc.array(fc.tuple(fc.nat(1), number, number), { size: "medium" }), (products) => {
    const expected = [new Fraction(0), new Fraction(0)];
    totals.clear();
    for (const [slot, a, b] of products) {
      totals.addProduct(slot, numbers.fromFraction(a), numbers.fromFraction(b));
      expected[slot] = expected[slot].add(new Fraction(a.n * b.n, a.d * b.d));
    }
    expected.forEach(({ s, n, d }, slot) => {
      expect([totals.isZero(slot), totals.isInteger(slot)]).toEqual([n === 0n, d === 1n]);
      expect(reduced(totals.value(slot))).toEqual({ n: s * n, d });
      expect(totals.compare(slot, numbers.fromFraction({ n: s * n - 1n, d }))).toBe(1);
    });
  });
  fc.assert(property, { seed: 6, numRuns: 25 });
});

test("a sum of small products stays exact past 2^53", () => {
  const numbers = new Numbers();
  const totals = new Totals(1, numbers);
  const factor = numbers.fromFraction({ n: 67_108_863n, d: 1n });
  for (let i = 0; i < 9; i++) totals.addProduct(0, factor, factor);
  expect(totals.value(0)).toEqual({ n: 9n * 67_108_863n ** 2n, d: 1n });
});
