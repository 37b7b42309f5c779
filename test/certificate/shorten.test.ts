import fc from "fast-check";
import { expect, test } from "vitest";
import { certificateOf } from "../../src/certificate/store/packed.js";
import { reduce } from "../../src/check/reduce.js";
import { firstFault, judge } from "../../src/check/validity.js";
import { format } from "../../src/exact/ratio.js";
import { finish } from "../../src/support/pace.js";
import { modelText, validModels } from "../support/generator.js";
import { contents, readText } from "../support/read.js";

async function reduced(text: string) {
  const before = contents(await readText(text));
  const { packed } = await readText(text);
  const { fault, proving } = finish(judge(packed));
  expect(fault).toBeUndefined();
  const result = finish(reduce(packed, proving));
  expect(result.fault).toBeUndefined();
  const certificate = certificateOf(result.packed);
  expect(firstFault(certificate)).toBeUndefined();
  const { derived, ...statement } = contents(certificate);
  expect({ ...statement, derived: [] }).toEqual({ ...before, derived: [] });
  return derived;
}

const names = (derived) => derived.map(([row]) => row.name);
const longest = (derived) =>
  Math.max(
    ...derived
      .flatMap(([row, reason]) => [row.rhs, ...row.lhs.values, ...(reason.multipliers?.values ?? [])])
      .map((value) => format(value).length),
  );

/** min x + y over the integers in a box, with 3x + 3y >= 4. Rows 0 to 3 are the bounds. */
const cover = (claim: string, rows: string[], upper = true) =>
  `VER 1.0 VAR 2 x y INT 2 0 1 OBJ min 2 0 1 1 1 CON 5 0
   lx G 0 1 0 1  ly G 0 1 1 1  ${upper ? "ux L 5 1 0 1  uy L 5 1 1 1" : "a G -1 0  b G -1 0"}  need G 4 2 0 3 1 3
   RTP range ${claim} inf SOL 0 DER ${rows.length} ${rows.map((row) => `${row} -1`).join("\n")}`;

const BIG = 10n ** 60n;
/** A third, less a sliver that the lower bounds make up. */
const nearlyThird = `3 4 ${BIG - 1n}/${3n * BIG} 0 1/${BIG} 1 1/${BIG}`;

test("every generated certificate stays valid, with its problem, claim and solutions", async () => {
  await fc.assert(
    fc.asyncProperty(validModels, async (model) => void (await reduced(modelText(model)))),
    { seed: 4, numRuns: 300 },
  );
});

test.each([true, false])("long multipliers become short where rounding leaves slack (box: %s)", async (upper) => {
  const rows = [`lp G 13/10 OBJ { lin ${nearlyThird} }`, "up G 2 OBJ { rnd 1 5 1 }"];
  expect(longest(await reduced(cover("2", rows, upper)))).toBeLessThan(16);
});

test("a row with no slack keeps its multipliers", async () => {
  const bound = `${4n * (BIG - 1n)}/${3n * BIG}`;
  const text = cover(bound, [`lp G ${bound} OBJ { lin ${nearlyThird} }`]);
  expect((await reduced(text))[0][1]).toEqual((await readText(text)).reason(5));
});

test("a cut with long coefficients is rounded, on both sides of its split", async () => {
  const [a, b] = [`${BIG + 1n}/${BIG}`, `${BIG + 8n}/${BIG + 7n}`];
  const cut = `G 19/10 2 0 ${a} 1 ${b}`;
  const slivers = `0 1/${BIG} 1 1/${BIG + 7n}`;
  const derived = await reduced(
    cover("3/2", [
      "down L 1 2 0 1 1 1 { asm }",
      "up G 2 2 0 1 1 1 { asm }",
      "left G 1 0 { lin 2 5 -3 4 1 }",
      `right ${cut} { lin 3 6 1 ${slivers} }`,
      `cut ${cut} { uns 7 5 8 6 }`,
      `goal G 3/2 OBJ { lin 3 9 1 2 -1/${BIG} 3 -1/${BIG + 7n} }`,
    ]),
  );
  expect(names(derived)).toContain("cut");
  expect(longest(derived)).toBeLessThan(32);
});

const SPLIT = ["down L 0 1 0 1 { asm }", "up G 1 1 0 1 { asm }"];

test("a split whose assumption one side never used goes, with the other side", async () => {
  const rows = [
    ...SPLIT,
    "left G 1 OBJ { lin 1 4 1/3 }",
    "right G 1 OBJ { lin 2 6 1 1 1 }",
    "all G 1 OBJ { uns 7 5 8 6 }",
  ];
  expect(names(await reduced(cover("1", rows)))).toEqual(["left"]);
});

test("a subtree goes when its node's own bound proves the goal", async () => {
  const text = cover("1", [
    ...SPLIT,
    "node G 1 OBJ { lin 2 6 1 1 1 }",
    "y0 L 0 1 1 1 { asm }",
    "y1 G 1 1 1 1 { asm }",
    "a G 1 0 { lin 3 4 1 5 -3 8 -3 }",
    "b G 1 OBJ { lin 2 0 1 9 1 }",
    "left G 1 OBJ { uns 10 8 11 9 }",
    "x1 L 1 1 0 1 { asm }",
    "x2 G 2 1 0 1 { asm }",
    "c G 1 OBJ { lin 3 6 2 13 -1 1 1 }",
    "d G 2 OBJ { lin 2 14 1 1 1 }",
    "right G 1 OBJ { uns 15 13 16 14 }",
    "all G 1 OBJ { uns 12 5 17 6 }",
  ]);
  const kept = names(await reduced(text));
  expect(kept).toContain("node");
  expect(kept.filter((name) => ["c", "d", "x1", "x2"].includes(name))).toEqual([]);
});
