import { expect, test } from "vitest";
import { Numbers } from "../../src/certificate/store/numbers.js";
import { reduced } from "../../src/exact/ratio.js";
import { Totals } from "../../src/certificate/store/totals.js";

test("sums stay exact in a row so wide that whole fractions are kept as integers", () => {
  const size = 6_000;
  const starts = [
    { n: 6n, d: 3n },
    { n: -14n, d: 7n },
    { n: 7n, d: 2n },
    { n: 3n * 10n ** 30n, d: 3n },
    { n: 0n, d: 5n },
  ];
  const totals = new Totals(size, new Numbers());
  for (let slot = 0; slot < size; slot++) totals.add(slot, starts[slot % starts.length]);
  for (let slot = 0; slot < size; slot += 2) totals.add(slot, { n: 1n, d: 3n });
  const expected = Array.from({ length: size }, (_, slot) => {
    const { n, d } = starts[slot % starts.length];
    return reduced(slot % 2 === 0 ? { n: 3n * n + d, d: 3n * d } : { n, d });
  });
  expect(expected.map((_, slot) => reduced(totals.value(slot)))).toEqual(expected);
  expect(totals.count).toBe(size);
});
