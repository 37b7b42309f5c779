/** A model of each goal in test/goals, as a person would write it: as an LP file, and as a goal for `bv_decide`. */
import { readFileSync } from "node:fs";
import { packagePath } from "../src/support/paths.js";

type Term = readonly [coefficient: number, variable: string];
type Row = readonly [lhs: readonly Term[], sense: "<=" | "=" | ">=", rhs: number];

/** Infeasible, but for one with an objective. A variable is binary, unless `others` says what it is. */
export interface HandModel {
  readonly rows: readonly Row[];
  /** A number is the upper bound of a natural number. */
  readonly others?: Readonly<Record<string, number | "natural" | "integer" | "real">>;
  readonly maximise?: string;
}

const range = (count: number, from = 0): number[] => Array.from({ length: count }, (_, k) => from + k);
const ones = (variables: readonly string[], coefficient = 1): Term[] => variables.map((name) => [coefficient, name]);
/** From text such as `3 x + -2 y`. */
const sum = (text: string): Term[] =>
  [...text.matchAll(/(-?\d+)[ *](\w+)/g)].map(([, coefficient, name]) => [Number(coefficient), name]);
const all = (kind: number | "natural" | "integer", names: string): HandModel["others"] =>
  Object.fromEntries(names.split(" ").map((name) => [name, kind]));

function chvatal(): HandModel {
  const pairs = range(32).flatMap((s) => range(32).map((t) => [s, t]));
  const star = (i: number): string[] => range(32).flatMap((s) => ((s >> i) & 1 ? `d${s}` : []));
  const meet = range(32).map((s) => `m${s}`);
  return {
    rows: [
      ...pairs.filter(([s, t]) => s !== t && (s & t) === s).map(([s, t]): Row => [sum(`1 d${s} -1 d${t}`), ">=", 0]),
      ...range(32).map((s): Row => [sum(`1 d${s} -1 m${s}`), ">=", 0]),
      [sum("1 m0"), "<=", 0],
      ...pairs.filter(([s, t]) => s < t && !(s & t)).map(([s, t]): Row => [ones([meet[s], meet[t]]), "<=", 1]),
      ...range(5).map((i): Row => [[...ones(meet), ...ones(star(i), -1)], ">=", 1]),
    ],
  };
}

function knapsack(): HandModel {
  const lines = readFileSync(packagePath("test/goals/Knapsack.lean"), "utf8").split("\n");
  const [weight, value] = lines.filter((line) => line.includes("*x0")).map(sum);
  return {
    rows: [
      [weight, "<=", 928],
      [value, ">=", 1118],
    ],
  };
}

function machine(): HandModel {
  const [lengths, due] = [[3, 4, 5, 5, 6], 22];
  const apart = (i: number, j: number): Row[] => [
    [sum(`1 s${j} -1 s${i} -${due} before${i}${j}`), ">=", lengths[i] - due],
    [sum(`1 s${i} -1 s${j} ${due} before${i}${j}`), ">=", lengths[j]],
  ];
  return {
    rows: range(5).flatMap((j) => range(j).flatMap((i) => apart(i, j))),
    others: Object.fromEntries(lengths.map((length, i) => [`s${i}`, due - length])),
  };
}

function queens(): HandModel {
  const board = range(5).flatMap((i) => range(5).map((j) => ({ i, j, name: `q${i}${j}` })));
  const attackers = ({ i, j }: (typeof board)[number]): string[] =>
    board.filter((q) => q.i === i || q.j === j || Math.abs(q.i - i) === Math.abs(q.j - j)).map((q) => q.name);
  return { rows: [...board.map((p): Row => [ones(attackers(p)), ">=", 1]), [ones(board.map((q) => q.name)), "<=", 2]] };
}

const progressions = range(11, 1).flatMap((d) =>
  range(35 - 3 * d, 1).map((a) => ones(range(4).map((k) => `c${a + k * d}`))),
);

export const HAND_MODELS: Readonly<Record<string, HandModel>> = {
  Chvatal: chvatal(),
  Coins: { rows: [[sum("6 a + 9 b + 20 c"), "=", 43]], others: all("natural", "a b c") },
  // Only the goal's first half, since the second needs a case split.
  Division: {
    rows: [
      [sum("1 n -6 q"), "=", 4],
      [sum("1 n -2 m -1 odd"), "=", 2],
      [sum("1 m -3 third -2 two"), "=", 0],
    ],
    others: all("natural", "n m q third"),
  },
  Field: {
    rows: [
      [sum("1 x + 1 y -1 n"), "=", 0],
      [sum("3 x"), ">=", 1],
      [sum("3 y -1 slack"), ">=", 2],
      [sum("1 x + 1 y + 1 slack"), "<=", 2],
    ],
    others: { x: "real", y: "real", slack: "real", n: "integer" },
    maximise: "slack",
  },
  Knapsack: knapsack(),
  Machine: machine(),
  Parity: { rows: [[sum("6 x + 10 y -4 z"), "=", 7]], others: all("integer", "x y z") },
  Pigeons: {
    rows: [
      ...range(12).map((p): Row => [ones(range(11).map((h) => `p${p}_${h}`)), ">=", 1]),
      ...range(11).map((h): Row => [ones(range(12).map((p) => `p${p}_${h}`)), "<=", 1]),
    ],
  },
  Queens: queens(),
  Stable: {
    rows: [
      ...range(31).flatMap((i) => [1, 5, 11].map((d): Row => [ones([`s${i}`, `s${(i + d) % 31}`]), "<=", 1])),
      [ones(range(31).map((i) => `s${i}`)), ">=", 11],
    ],
  },
  Thin: {
    rows: [
      [sum("11 x + 13 y"), ">=", 27],
      [sum("11 x + 13 y"), "<=", 45],
      [sum("7 x -9 y"), ">=", -10],
      [sum("7 x -9 y"), "<=", 4],
    ],
    others: all("integer", "x y"),
  },
  Waerden: {
    rows: progressions.flatMap((lhs): Row[] => [
      [lhs, ">=", 1],
      [lhs, "<=", 3],
    ]),
  },
};

const variablesOf = ({ rows }: HandModel): string[] => [
  ...new Set(rows.flatMap(([lhs]) => lhs.map(([, name]) => name))),
];

export function lpText(model: HandModel): string {
  const { rows, others = {}, maximise } = model;
  const variables = variablesOf(model);
  const side = (lhs: readonly Term[]): string =>
    lhs.map(([c, name]) => `${c < 0 ? "-" : "+"} ${Math.abs(c)} ${name}`).join(" ");
  const bounds = Object.entries(others).flatMap(([name, kind]) => {
    if (kind === "natural") return [];
    return typeof kind === "number" ? `${name} <= ${kind}` : `${name} free`;
  });
  return [
    maximise ? `Maximize\n obj: ${maximise}` : `Minimize\n obj: 0 ${variables[0]}`,
    "Subject To",
    ...rows.map(([lhs, sense, rhs], k) => ` r${k}: ${side(lhs)} ${sense} ${rhs}`),
    "Bounds",
    ...bounds,
    "General",
    ...Object.keys(others).filter((name) => others[name] !== "real"),
    "Binary",
    ...variables.filter((name) => !(name in others)),
    "End\n",
  ].join("\n");
}

/** Only a model whose variables are all bounded integers has one. Its sums are just wide enough never to overflow. */
export function bitVectorGoal(model: HandModel): string | undefined {
  const { rows, others = {} } = model;
  if (Object.values(others).some((kind) => typeof kind !== "number")) return undefined;
  const most = (name: string): number => Number(others[name] ?? 1);
  const bits = (value: number): number => value.toString(2).length;
  const hypothesis = ([lhs, sense, rhs]: Row): string => {
    const width = bits(lhs.reduce((total, [c, name]) => total + Math.abs(c) * most(name), Math.abs(rhs)));
    const side = (sign: number): string =>
      [
        ...lhs.filter(([c]) => sign * c > 0).map(([c, name]) => `${sign * c}#${width} * ${name}.setWidth ${width}`),
        `${Math.max(0, -sign * rhs)}#${width}`,
      ].join(" + ");
    return `${side(1)} ${sense} ${side(-1)}`;
  };
  const binders = [
    ...variablesOf(model).map((name) => `(${name} : BitVec ${bits(most(name))}) (_ : ${name} ≤ ${most(name)})`),
    ...rows.map((row) => `(_ : ${hypothesis(row)})`),
  ];
  const options = "set_option maxRecDepth 100000\nset_option maxHeartbeats 0";
  return `import Std.Tactic.BVDecide\n${options}\ntheorem goal\n  ${binders.join("\n  ")} : False := by\n  bv_decide (timeout := 600)\n`;
}
