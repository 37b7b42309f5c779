/** Puts to a person why a row does not follow from the model. Nothing here decides anything. */
import { compare, divide, format, multiply, signOf } from "../../../exact/ratio.js";
import type { Problem, Row } from "../../../problem/types.js";
import { printable } from "../../../support/text.js";

export const senseText = (sign: number): string => ["<=", "=", ">="][sign + 1];

/** How `row` differs from `near`, which has the same variables, once their first coefficients are made equal. */
function difference(row: Row, near: Row, { variables }: Problem): { isParallel: boolean; text: string } | undefined {
  const factor = divide(row.lhs.values[0], near.lhs.values[0]);
  const values = near.lhs.values.map((value) => multiply(value, factor));
  const k = values.findIndex((value, i) => compare(value, row.lhs.values[i]) !== 0);
  const subject = `the model's ${printable(near.name)}`;
  if (k >= 0) {
    const numbers = `expected ${format(values[k])}, found ${format(row.lhs.values[k])}`;
    const name = printable(variables[row.lhs.indices[k]]);
    return {
      isParallel: false,
      text: `${subject} has the same variables, but the coefficient of ${name} differs: ${numbers}`,
    };
  }
  const sign = near.sign * signOf(factor.n);
  if (sign !== 0 && sign === -row.sign) return undefined;
  const sides = `expected ${senseText(sign)} ${format(multiply(near.rhs, factor))}, found ${senseText(row.sign)} ${format(row.rhs)}`;
  return { isParallel: true, text: `it says more than ${subject}: ${sides}` };
}

/** `row` is in the model's columns, and `problem` is the model with its bounds as rows. */
export function causeOfMismatch(row: Row, problem: Problem): string {
  const { indices } = row.lhs;
  const differences = problem.rows
    .filter(({ lhs }) => indices.length > 0 && lhs.indices.length === indices.length)
    .filter(({ lhs }) => lhs.indices.every((column, i) => column === indices[i]))
    .flatMap((near) => difference(row, near, problem) ?? []);
  const nearest = differences.find(({ isParallel }) => isParallel) ?? differences.at(0);
  if (nearest) return nearest.text;
  if (indices.length !== 1)
    return "expected one of the model's rows, a multiple of one or a weaker form of one, found none";
  return `the model has no such bound on ${printable(problem.variables[indices[0]])}`;
}
