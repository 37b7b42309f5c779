/** Lattice basis reduction (Lenstra, Lenstra and Lovász) in integers alone, for a quadratic form on the integer points. */
import { abs, floor } from "../../exact/ratio.js";
import type { Work } from "../../support/pace.js";

export type Matrix = bigint[][];

/** The point with coordinates y is `Σ y[k]·vectors[k]`, and `y[k]` of a point x is `coordinates[k]·x`. */
export interface LatticeBasis {
  readonly vectors: Matrix;
  readonly coordinates: Matrix;
}

const identity = (size: number): Matrix =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => (i === j ? 1n : 0n)));

const addTo = (vector: bigint[], times: bigint, other: readonly bigint[], length = vector.length): void => {
  for (let j = 0; j < length; j++) vector[j] += times * other[j];
};

/**
 * Fraction-free elimination of the first `count` variables of a positive semidefinite form. What is left is a multiple of
 * the form on the others, minimised over those. `pivots` counts the variables that the form did not ignore.
 */
export function* eliminated(form: Matrix, count: number): Work<{ rest: Matrix; pivots: number }> {
  let [rest, divisor, pivots] = [form, 1n, 0];
  for (let k = 0; k < count; k++) {
    const [[pivot, ...first], ...others] = rest;
    rest = others.map(([a, ...row]) => (pivot === 0n ? row : row.map((b, j) => (pivot * b - a * first[j]) / divisor)));
    if (pivot !== 0n) [divisor, pivots] = [pivot, pivots + 1];
    yield 300 * rest.length ** 2;
  }
  return { rest, pivots };
}

/** For a positive definite form. Short vectors come first. */
export function* reducedBasis(form: Matrix): Work<LatticeBasis> {
  const size = form.length;
  const [vectors, coordinates] = [identity(size), identity(size)];
  // The Gram–Schmidt coefficient of vector i on j is λ[i][j] / d[j + 1], and d[i] is the determinant of the first i.
  const d = [1n];
  const lambda: Matrix = [];
  for (let i = 0; i < size; i++) {
    lambda.push([]);
    for (let j = 0; j <= i; j++) {
      let value = form[i][j];
      for (let k = 0; k < j; k++) value = (d[k + 1] * value - lambda[i][k] * lambda[j][k]) / d[k];
      (j < i ? lambda[i] : d).push(value);
    }
    yield 300 * i * i;
  }

  function shorten(i: number, j: number): void {
    if (2n * abs(lambda[i][j]) <= d[j + 1]) return;
    const times = floor({ n: 2n * lambda[i][j] + d[j + 1], d: 2n * d[j + 1] });
    addTo(vectors[i], -times, vectors[j]);
    addTo(coordinates[j], times, coordinates[i]);
    addTo(lambda[i], -times, lambda[j], j);
    lambda[i][j] -= times * d[j + 1];
  }

  function swap(i: number): void {
    for (const list of [vectors, coordinates, lambda]) [list[i - 1], list[i]] = [list[i], list[i - 1]];
    const between = lambda[i - 1].pop()!;
    lambda[i].push(between);
    const determinant = (d[i - 1] * d[i + 1] + between * between) / d[i];
    for (const row of lambda.slice(i + 1)) {
      const old = row[i];
      row[i] = (d[i + 1] * row[i - 1] - between * old) / d[i];
      row[i - 1] = (determinant * old + between * row[i]) / d[i + 1];
    }
    d[i] = determinant;
  }

  for (let i = 1; i < size;) {
    shorten(i, i - 1);
    if (100n * (d[i + 1] * d[i - 1] + lambda[i][i - 1] ** 2n) < 95n * d[i] ** 2n) {
      swap(i);
      i = Math.max(1, i - 1);
    } else {
      for (let j = i - 2; j >= 0; j--) shorten(i, j);
      i++;
    }
    yield 100 * size * size;
  }
  return { vectors, coordinates };
}

/** For a positive semidefinite form. The first `flat` vectors are a basis of the integer points where it is zero. */
export function* basisWithKernel(form: Matrix): Work<LatticeBasis & { flat: number }> {
  const flat = form.length - (yield* eliminated(form, form.length)).pivots;
  const isFlat = (vector: bigint[]): boolean =>
    form.every((row) => row.reduce((sum, a, j) => sum + a * vector[j], 0n) === 0n);
  // Ordinary length is added to make the form definite. Once it counts for little enough, the kernel comes first.
  for (let weight = 1n << 16n; ; weight *= weight) {
    const definite = flat === 0 ? form : form.map((row, i) => row.map((a, j) => weight * a + (i === j ? 1n : 0n)));
    const basis = yield* reducedBasis(definite);
    if (basis.vectors.slice(0, flat).every(isFlat)) return { ...basis, flat };
  }
}
