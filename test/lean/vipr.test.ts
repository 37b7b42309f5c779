/** What `vipr` reads and what it says, in one run of Lean. */
import { beforeAll, expect, test } from "vitest";
import { packagePath } from "../../src/support/paths.js";
import { lean } from "../support/lean.js";
import { CLOSES, FORMS, HEAD, MESSAGES } from "./vipr-goals.js";

const variant = (form: string, side: "$1" | "$2") => `${form.replace(/⟪(.*?)\|(.*?)⟫/g, side)} := by vipr`;

const GOALS = [
  ...Object.values(FORMS).flatMap((form) => [variant(form, "$1"), variant(form, "$2")]),
  ...Object.values(CLOSES),
  ...Object.values(MESSAGES).map(([goal]) => goal),
];
const TAIL = ["#print axioms goal2", "@[vipr] theorem notARule (n : Nat) : 0 ≤ n := n.zero_le"];
const LINES = [...GOALS.map((goal, k) => `theorem goal${k} ${goal}`), ...TAIL];
const FIRST = HEAD.split("\n").length;
let messages: Awaited<ReturnType<typeof lean>>["messages"];

beforeAll(async () => {
  ({ messages } = await lean(`${HEAD}${LINES.join("\n")}\n`, { env: { VIPR2LEAN: packagePath("dist/cli/main.js") } }));
});

const at = (k: number) => messages.flatMap(({ line, text }) => (line === FIRST + k ? text : [])).join("\n");
const said = (goal: string) => at(GOALS.indexOf(goal));

test("a proof rests on Lean's three axioms alone", () => {
  expect(messages.filter(({ line }) => line < FIRST)).toEqual([]);
  expect(/\[(.*)\]/s.exec(at(GOALS.length))?.[1].split(/,\s+/).sort()).toEqual([
    "Classical.choice",
    "Quot.sound",
    "propext",
  ]);
});

test("the attribute refuses a lemma that is no equation", () => {
  expect(at(GOALS.length + 1)).toContain("needs an equation or an equivalence");
});

test.each(Object.entries(FORMS))("proves a true goal with %s, and refutes a false one", (_, form) => {
  expect(said(variant(form, "$1"))).toBe("");
  expect(said(variant(form, "$2"))).toMatch(/^vipr: the goal is false/);
});

test.each(Object.entries(CLOSES))("closes a goal with %s", (_, goal) => {
  expect(messages.length).toBeGreaterThan(0);
  expect(said(goal)).toBe("");
});

test.each(Object.entries(MESSAGES))("explains %s", (_, [goal, message]) => {
  expect(said(goal)).toMatch(message);
});
