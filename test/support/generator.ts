/** Random valid certificates, and the same changed at one place. `modelText` writes either. */
import fc from "fast-check";
import Fraction from "fraction.js";
import { solve, type Style } from "./branch-and-bound.js";
import { dot, q, type Model, type ModelProblem, type ModelRow } from "./model.js";

export { claimIsTrue, modelText, type Model } from "./model.js";

const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const fraction = (size: number, denominators: number[]) =>
  fc.tuple(between(-size, size), fc.constantFrom(...denominators)).map(([n, d]) => q(n, d));

/** Two or three bounded variables, at most one of them continuous. Rows pass near the middle of the box. */
const problems: fc.Arbitrary<ModelProblem> = between(2, 3).chain((columns) => {
  const vector = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: columns, maxLength: columns });
  const row = fc.record({
    lhs: vector(fraction(7, [1, 1, 1, 2, 3])),
    sign: fc.constantFrom(1, -1, 1, -1, 0),
    offset: fraction(3, [1, 2, 5]),
    // Some rows get numbers that no machine word holds.
    scale: fc.constantFrom(q(1), q(1), q(1), q(999_999_937), q(7, 3).pow(30)),
  });
  return fc
    .record({
      box: vector(fc.tuple(between(-2, 0), between(1, 3))),
      continuous: between(-2 * columns, columns - 1),
      direction: fc.constantFrom<"min" | "max">("min", "max"),
      objective: vector(fraction(5, [1, 1, 1, 1, 1, 2])),
      rows: fc.array(row, { minLength: 2, maxLength: 3 }),
    })
    .map(({ box, continuous, direction, objective, rows }) => {
      const unit = (column: number) => box.map((_, j) => q(j === column ? 1 : 0));
      const middle = box.map(([low, high]) => q(low + high, 2));
      const bounds = box.flatMap(([low, high], j) => [
        { name: `lo${j}`, sign: 1, rhs: q(low), lhs: unit(j) },
        { name: `hi${j}`, sign: -1, rhs: q(high), lhs: unit(j) },
      ]);
      const others = rows.map(({ lhs, sign, offset, scale }, i) => ({
        ...{ name: `c${i}`, sign, rhs: dot(lhs, middle).add(offset).mul(scale) },
        lhs: lhs.map((a) => a.mul(scale)),
      }));
      return { integer: box.map((_, j) => j !== continuous), direction, objective, rows: [...bounds, ...others] };
    });
});

const rarely = fc.constantFrom(false, false, false, true);
const styles: fc.Arbitrary<Style> = fc.record({
  cutoff: fc.constantFrom("none", "plain", "integral"),
  weak: rarely,
  claim: fc.constantFrom("exact", "exact", "exact", "loose", "dual", "primal"),
  reversed: fc.boolean(),
  trailing: rarely,
});

/** Valid in the default mode. */
export const validModels = fc.noBias(fc.tuple(problems, styles)).map(([problem, style]) => solve(problem, style));

/** Valid with `--strict` too. */
export const strictModels = fc.noBias(fc.tuple(problems, styles)).map(([problem, style]) => {
  const cutoff = style.cutoff === "integral" ? "plain" : style.cutoff;
  return solve(problem, { ...style, cutoff, weak: false, trailing: false });
});

const NUDGES = [
  (a: Fraction) => a.add(1),
  (a: Fraction) => a.sub(1),
  (a: Fraction) => a.add(q(1, 2)),
  (a: Fraction) => (a.equals(0) ? q(-2) : a.neg()),
  (a: Fraction) => (a.equals(0) ? q(2) : q(0)),
  (a: Fraction) => a.sub(q(1, 10).pow(25)),
];

/** Every way to change the model at one place that leaves it well formed, by the kind of place. */
function edits(model: Model, choice: number) {
  const found = new Map<string, [place: string, edit: () => void][]>();
  const offer = (kind: string, place: string, edit: () => void) =>
    found.set(kind, [...(found.get(kind) ?? []), [`${kind} of ${place}`, edit]]);
  const nudge = NUDGES[choice % NUDGES.length];
  const numbers = (kind: string, place: string, values: Fraction[]) =>
    values.forEach((value, j) => offer(kind, `${place}, at ${j}`, () => (values[j] = nudge(value))));
  function inequality(prefix: string, row: ModelRow) {
    offer(`${prefix} right side`, row.name, () => (row.rhs = nudge(row.rhs)));
    offer(`${prefix} sense`, row.name, () => (row.sign = ((row.sign + 2 + (choice % 2)) % 3) - 1));
    if (row.lhs !== "OBJ") numbers(`${prefix} coefficient`, row.name, row.lhs);
  }

  numbers("coefficient", "the objective", model.objective);
  offer("direction", "the objective", () => (model.direction = model.direction === "min" ? "max" : "min"));
  model.integer.forEach((is, j) => offer("integrality", `x${j}`, () => (model.integer[j] = !is)));
  model.rows.forEach((row) => inequality("given", row));
  model.solutions.forEach((point, i) => numbers("value", `s${i}`, point));
  const { claim } = model;
  for (const side of ["lower", "upper"] as const) {
    if (claim !== "infeas") offer("bound", `the claim, ${side}`, () => (claim[side] = nudge(claim[side] ?? q(0))));
  }
  for (const row of model.derived) {
    inequality("derived", row);
    numbers("multiplier", row.name, row.multipliers);
    const other = choice % (model.rows.length + model.derived.length + 1);
    if (row.kind === "uns" || !row.cited.includes(other)) {
      row.cited.forEach((_, i) => offer("citation", `${row.name}, at ${i}`, () => (row.cited[i] = other)));
    }
    if (row.kind !== "uns") {
      const kind = row.kind === "asm" ? "sol" : row.kind === "sol" ? "asm" : row.kind === "rnd" ? "lin" : "rnd";
      offer("reason", row.name, () => (row.kind = kind));
    }
  }
  return [...found.values()];
}

function copy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copy) as T;
  if (typeof value !== "object" || value instanceof Fraction) return value;
  return Object.fromEntries(Object.entries(value!).map(([key, field]) => [key, copy(field)])) as T;
}

/** The model changed at one place. It is still well formed, and may well be valid. */
export const mutantsOf = (models: fc.Arbitrary<Model>) =>
  fc.tuple(models, between(0, 9999), between(0, 9999), between(0, 9999)).map(([original, kind, place, choice]) => {
    const model = copy(original);
    const kinds = edits(model, choice);
    const places = kinds[kind % kinds.length];
    const [change, edit] = places[place % places.length];
    edit();
    return { model, change };
  });

export const mutants = mutantsOf(validModels);
