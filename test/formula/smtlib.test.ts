import { writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { ratio } from "../../src/exact/ratio.js";
import { SmtFiles } from "../../src/formula/smtlib-files.js";
import { SmtScript } from "../../src/formula/smtlib.js";
import { all, any, compare, integer, less, number, type Formula, type Term } from "../../src/formula/tree.js";
import { scratch } from "../support/cli.js";
import { readText } from "../support/read.js";
import { lacks } from "../support/tools.js";

const q = (n: number | bigint, d = 1) => ratio(BigInt(n), BigInt(d));
const n = (top: number | bigint, d = 1) => number(q(top, d));
const rounded = (rounding: Term["rounding"], top: number, d: number): Term => ({ ...n(top, d), rounding });
const textOf = (formula: Formula) => new SmtScript().add(formula).bytes("a test").toString();

const sum: Term = { sum: [[q(1, 3), q(-3, 2)], [q(5)]] };
const TRUE: Formula[] = [
  compare(sum, "=", n(9, 2)),
  compare(sum, "≠", n(4)),
  ...(["≤", "≥"] as const).map((relation) => compare(sum, relation, sum)),
  compare({ sum: [] }, "<", n(1, 7)),
  compare(n(10n ** 40n + 1n), ">", n(10n ** 40n)),
  compare(rounded("floor", -7, 2), "=", n(-4)),
  compare(rounded("ceil", -7, 2), "=", n(-3)),
  compare(rounded("ceil", 7, 2), "=", n(4)),
  compare(rounded("ceil", 3, 1), "=", n(3)),
  integer({ sum: [[q(1, 2)], [q(-3, 2)]] }),
  any([false, all([])]),
  less(-1, 0),
];
const FALSE: Formula[] = [
  any([]),
  all([true, false]),
  integer(sum),
  compare(sum, "<", sum),
  compare(sum, ">", sum),
  any([less(3, 3), all([less(1, 2), false])]),
  all([less(5, 9), less(5, 5)]),
  all([less(5, 5), less(5, 9)]),
  all([any([less(5, 1), true]), less(5, 2)]),
];

describe.for([
  ["cvc5", "--strict-parsing"],
  ["z3", "smtlib2_compliant=true"],
])("%s, held to the standard", ([solver, strictly]) => {
  async function answerTo(text: string) {
    const file = path.join(scratch(), "a.smt2");
    writeFileSync(file, text);
    return (await execa(solver, [strictly, file], { all: true })).all;
  }
  const answer = (formula: Formula) => answerTo(textOf(formula));

  test.skipIf(lacks(solver))("refuses chains of equalities with one false link, wherever it is", async () => {
    function chain(wrong?: number) {
      const script = new SmtScript();
      for (let k = 1; k <= 65; k++) {
        const terms = [q(k), q(k === wrong ? 1 - k : -k)].map((value) => script.fraction(value));
        script.assertEqual(script.terms.apply("+", terms), script.zero);
      }
      return script.bytes("a chain").toString();
    }
    expect(chain().match(/\(= /g)).toHaveLength(3);
    expect(await answerTo(chain())).toBe("sat");
    for (const wrong of [1, 17, 32, 33, 64, 65]) expect(await answerTo(chain(wrong)), `link ${wrong}`).toBe("unsat");
  });

  test.skipIf(lacks(solver))("reads each kind of formula as it is meant", async () => {
    expect(await answer(all(TRUE))).toBe("sat");
    for (const formula of FALSE) expect(await answer(all([...TRUE, formula])), textOf(formula)).toBe("unsat");
  });

  test.skipIf(lacks(solver))("keeps many shared terms apart", async () => {
    const doubled = (k: number) => compare({ sum: [[q(-k)], [q(-k)]] }, "=", n(-2 * k));
    expect(await answer(all(Array.from({ length: 5000 }, (_, k) => doubled(k + 1))))).toBe("sat");
  });
});

test("sums and products are written out, and a repeat is written once", () => {
  const text = textOf(all([compare(sum, "=", n(9, 2)), compare({ ...sum }, "=", n(9, 2)), compare(sum, ">", n(0))]));
  expect(text.split("(+ (* (/ 1.0 3.0) (/ (- 3.0) 2.0)) 5.0)")).toHaveLength(2);
  expect(text.match(/\(= /g)).toHaveLength(1);
});

test("ten times the rows under ten times the assumptions take about ten times the text", async () => {
  async function length(depth: number) {
    const rows = Array.from({ length: depth }, (_, k) => [
      `a G ${k} 1 0 1 { asm } -1`,
      `b G ${(k * (k + 1)) / 2} 1 0 ${k + 2} { lin 2 ${2 * k} 1 ${2 * k + 1} 1 } -1`,
    ]);
    const head = `VER 1.0 VAR 1 x INT 0 OBJ min 0 CON 1 0 c G 0 1 0 1 RTP infeas SOL 0 DER ${2 * depth}`;
    let total = 0;
    for await (const { bytes } of new SmtFiles(await readText([head, ...rows.flat()].join("\n"))).all(100)) {
      total += bytes.length;
    }
    return total;
  }
  expect((await length(3000)) / (await length(300))).toBeLessThan(12);
});
