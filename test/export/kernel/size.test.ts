import { expect, test } from "vitest";
import { kernelJudges, kernelModules } from "../../support/kernel.js";
import { readText } from "../../support/read.js";

const times = (count: number, item: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => item(k)).join("\n");
const ONE_VARIABLE = "VER 1.0 VAR 1 x INT 1 0 OBJ min 1 0 1 CON 1 0 lo G 1 1 0 1";

/** Each row weakens the one before. */
const chain = (rows: number) =>
  `${ONE_VARIABLE} RTP range 0 inf SOL 0 DER ${rows} ${times(rows, (k) => `r${k} G 1/${k + 2} OBJ { lin 1 ${k} 1 } -1`)}`;

const wide = (columns: number, bound: number) =>
  `VER 1.0 VAR ${columns} ${times(columns, (j) => `x${j}`)} INT 0 OBJ min ${columns} ${times(columns, (j) => `${j} 1`)}
  CON ${columns} 0 ${times(columns, (j) => `lo${j} G 1 1 ${j} 1`)} RTP range ${bound} inf SOL 0
  DER 1 sum G ${bound} OBJ { lin ${columns} ${times(columns, (j) => `${j} 1`)} } -1`;

test("a row that cites three chunks, with more multipliers than one step takes, is summed in parts and exactly", async () => {
  expect((await kernelJudges(await readText(wide(620, 620)), { prechecked: true })).passed).toBe(true);
  const { refused } = await kernelJudges(await readText(wide(210, 211)));
  expect(refused.map((obligation) => obligation.failsAt)).toEqual(["sum"]);
});

test("ten times the rows give at most twelve times the text, in modules that grow no larger", async () => {
  const [small, large] = await Promise.all(
    [10_000, 100_000].map(async (rows) =>
      kernelModules(await readText(chain(rows))).modules.map(({ text }) => text.length),
    ),
  );
  const sum = (sizes: number[]) => sizes.reduce((a, b) => a + b);
  expect(sum(large)).toBeLessThan(12 * sum(small));
  expect(Math.max(...large)).toBeLessThan(1.2 * Math.max(...small));
});

test("a block holds no more rows than asked for", async () => {
  const { modules } = kernelModules(await readText(chain(25)), { blockSize: 10 });
  const blocks = modules.flatMap((module) => module.obligations).filter(({ theorem }) => theorem.startsWith("der"));
  expect(blocks.map(({ rows, failsAt }) => rows ?? failsAt)).toEqual([[1, 10], [11, 20], [21, 25], "RTP"]);
});

test("a row on more assumptions than Lean's stack can take is refused before anything is written", async () => {
  const count = 2_000;
  const text = `${ONE_VARIABLE} RTP range -inf inf SOL 0 DER ${count + 1} ${times(count, (k) => `a${k} G ${k} OBJ { asm } -1`)}
    all G 0 1 0 ${count} { lin ${count} ${times(count, (k) => `${k + 1} 1`)} } -1`;
  const certificate = await readText(text);
  expect(() => kernelModules(certificate)).toThrow(/over 1500 assumptions/);
});
