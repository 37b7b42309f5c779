/** Sparse linear equations, solved exactly. This is how a floating-point vertex, primal or dual, becomes an exact one. */
import { divide, ratio, type Ratio } from "../../exact/ratio.js";
import type { Work } from "../../support/pace.js";
import { gcdOf, Total, whole } from "../numbers.js";

/** `Σ terms·x = rhs`. */
export interface Equation {
  readonly terms: Map<number, bigint>;
  rhs: bigint;
}

/** Removes the unknown from `equation` with a multiple of `by`. */
function eliminate(equation: Equation, by: Equation, unknown: number, holders: Set<Equation>[]): void {
  const { terms } = equation;
  const { n: times, d: factor } = ratio(terms.get(unknown)!, by.terms.get(unknown)!);
  if (factor !== 1n) for (const [j, a] of terms) terms.set(j, a * factor);
  for (const [j, a] of by.terms) {
    const sum = (terms.get(j) ?? 0n) - times * a;
    if (sum === 0n) {
      terms.delete(j);
      holders[j].delete(equation);
    } else {
      terms.set(j, sum);
      holders[j].add(equation);
    }
  }
  equation.rhs = equation.rhs * factor - times * by.rhs;
  const common = gcdOf([equation.rhs], gcdOf(terms.values()));
  if (common <= 1n) return;
  for (const [j, a] of terms) terms.set(j, a / common);
  equation.rhs /= common;
}

/**
 * Changes as few of the guessed values as it must. An equation that contradicts the others is passed over, so the caller
 * checks the answer. The equations are used up.
 */
export function* solveEquations(equations: Equation[], guess: readonly Ratio[]): Work<Ratio[]> {
  const holders = guess.map(() => new Set<Equation>());
  for (const equation of equations) for (const j of equation.terms.keys()) holders[j].add(equation);
  const solved: [unknown: number, equation: Equation][] = [];
  // The shortest equation first, for its rarest unknown, keeps the others sparse.
  for (let left = equations.length; left > 0; left--) {
    let shortest = 0;
    for (let i = 1; i < left; i++) if (equations[i].terms.size < equations[shortest].terms.size) shortest = i;
    const equation = equations[shortest];
    equations[shortest] = equations[left - 1];
    let unknown = -1;
    for (const j of equation.terms.keys()) {
      holders[j].delete(equation);
      if (unknown < 0 || holders[j].size < holders[unknown].size) unknown = j;
    }
    if (unknown < 0) continue;
    solved.push([unknown, equation]);
    const others = [...holders[unknown]];
    for (const other of others) eliminate(other, equation, unknown, holders);
    yield 100 * equation.terms.size * (others.length + 1);
  }
  const values = [...guess];
  for (const [unknown, { terms, rhs }] of solved.reverse()) {
    const rest = new Total().add(1n, whole(rhs));
    for (const [j, a] of terms) if (j !== unknown) rest.add(-a, values[j]);
    values[unknown] = divide(rest, whole(terms.get(unknown)!));
  }
  return values;
}
