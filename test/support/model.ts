/** A small certificate as plain data, its text, and what brute force says of its claim. It uses nothing from src. */
import Fraction from "fraction.js";

export interface ModelRow {
  name: string;
  /** 1 for ≥, 0 for =, −1 for ≤. */
  sign: number;
  rhs: Fraction;
  /** One coefficient a column. */
  lhs: Fraction[] | "OBJ";
}

export interface ModelProblem {
  integer: boolean[];
  direction: "min" | "max";
  objective: Fraction[];
  rows: ModelRow[];
}

export interface DerivedRow extends ModelRow {
  kind: "asm" | "sol" | "lin" | "rnd" | "uns" | "lin weak { 0 }";
  cited: number[];
  /** One for each cited row, except in `uns`. */
  multipliers: Fraction[];
}

export interface Model extends ModelProblem {
  claim: "infeas" | { lower?: Fraction; upper?: Fraction };
  solutions: Fraction[][];
  derived: DerivedRow[];
}

export const q = (n: number, d = 1) => new Fraction(n, d);
export const dot = (a: Fraction[], b: Fraction[]) => a.reduce((sum, value, j) => sum.add(value.mul(b[j])), q(0));
export const lhsOf = (problem: ModelProblem, row: ModelRow) => (row.lhs === "OBJ" ? problem.objective : row.lhs);

export function modelText(model: Model) {
  const list = (items: string[]) => [items.length, ...items].join(" ");
  const terms = (values: Fraction[]) => list(values.flatMap((a, j) => (a.equals(0) ? [] : `${j} ${a.toFraction()}`)));
  const row = ({ name, sign, rhs, lhs }: ModelRow) =>
    `${name} ${"LEG"[sign + 1]} ${rhs.toFraction()} ${lhs === "OBJ" ? lhs : terms(lhs)}`;
  const reason = ({ kind, cited, multipliers }: DerivedRow) =>
    /^(lin|rnd)/.test(kind)
      ? `${kind} ${list(cited.map((index, i) => `${index} ${multipliers[i].toFraction()}`))}`
      : [kind, ...cited].join(" ");
  const { claim } = model;
  const range = claim !== "infeas" && `${claim.lower?.toFraction() ?? "-inf"} ${claim.upper?.toFraction() ?? "inf"}`;
  return [
    "VER 1.0",
    `VAR ${list(model.integer.map((_, j) => `x${j}`))}`,
    `INT ${list(model.integer.flatMap((is, j) => (is ? `${j}` : [])))}`,
    `OBJ ${model.direction} ${terms(model.objective)}`,
    `CON ${model.rows.length} 0`,
    ...model.rows.map(row),
    range ? `RTP range ${range}` : "RTP infeas",
    `SOL ${model.solutions.length}`,
    ...model.solutions.map((point, i) => `s${i} ${terms(point)}`),
    `DER ${model.derived.length}`,
    ...model.derived.map((derived) => `${row(derived)} { ${reason(derived)} } -1`),
    "",
  ].join("\n");
}

const isFeasible = (problem: ModelProblem, point: Fraction[]) =>
  point.every((value, j) => !problem.integer[j] || value.d === 1n) &&
  problem.rows.every((row) => [0, row.sign].includes(dot(lhsOf(problem, row), point).compare(row.rhs)));

const WHOLE = [-3, -2, -1, 0, 1, 2, 3, 4].map((n) => q(n));
const HALVES = WHOLE.flatMap((n) => [n, n.add(q(1, 2))]);

/**
 * The feasible points of a grid wider than any generated bounds, best first. One continuous variable also takes each
 * value that makes a row tight, so a generated problem's optimum is among them.
 */
export function feasiblePoints(problem: ModelProblem) {
  const free = problem.integer.indexOf(false);
  let points: Fraction[][] = [[]];
  problem.integer.forEach((integer, j) => {
    const values = j === free ? [q(0)] : integer ? WHOLE : HALVES;
    points = points.flatMap((point) => values.map((value) => [...point, value]));
  });
  if (free >= 0) {
    const rows = problem.rows.filter((row) => !lhsOf(problem, row)[free].equals(0));
    const tight = (point: Fraction[], row: ModelRow) =>
      row.rhs.sub(dot(lhsOf(problem, row), point)).div(lhsOf(problem, row)[free]);
    points = points.flatMap((point) =>
      [q(-99), q(99), ...rows.map((row) => tight(point, row))].map((value) => point.with(free, value)),
    );
  }
  const sign = problem.direction === "min" ? 1 : -1;
  return points
    .filter((point) => isFeasible(problem, point))
    .map((point) => ({ point, value: dot(problem.objective, point) }))
    .sort((a, b) => sign * a.value.compare(b.value))
    .map(({ point }) => point);
}

export function claimIsTrue(model: Model) {
  const points = [...feasiblePoints(model), ...model.solutions.filter((point) => isFeasible(model, point))];
  if (model.claim === "infeas") return points.length === 0;
  const values = points.map((point) => dot(model.objective, point));
  const { lower, upper } = model.claim;
  return model.direction === "min"
    ? (!lower || values.every((value) => value.gte(lower))) && (!upper || values.some((value) => value.lte(upper)))
    : (!upper || values.every((value) => value.lte(upper))) && (!lower || values.some((value) => value.gte(lower)));
}
