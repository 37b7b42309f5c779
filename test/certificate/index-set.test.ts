import fc from "fast-check";
import { expect, test } from "vitest";
import { IndexSets, members, without } from "../../src/certificate/store/index-set.js";

test("unions and removals give what plain sets give", () => {
  const index = fc.oneof(fc.nat(200), fc.nat(2 ** 31 - 1));
  const lists = fc.array(fc.array(index, { maxLength: 150, size: "max" }), { minLength: 2 });
  const property = fc.property(lists, fc.array(fc.tuple(fc.nat(), fc.nat(), index)), (first, steps) => {
    const algebra = new IndexSets();
    const made = first.map((list) => ({ list, set: list.reduce((set, i) => algebra.union(set, i), undefined) }));
    for (const [i, j, gone] of [...steps, ...steps]) {
      const [a, b] = [made[i % made.length], made[j % first.length]];
      const list = [...a.list, ...b.list].filter((member) => member !== gone);
      made.push({ list, set: without(algebra.union(a.set, b.set), gone) });
    }
    for (const { list, set } of made) expect(members(set)).toEqual([...new Set(list)].sort((a, b) => a - b));
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});
