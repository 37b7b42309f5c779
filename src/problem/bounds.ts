/** A model in the form that a certificate states it. */
import { ONE, ZERO } from "../exact/ratio.js";
import type { Problem, Row } from "./types.js";

/** Column by column, a row for the lower bound and then one for the upper, where they are finite. */
export const boundRows = ({ variables, bounds }: Problem): Row[] =>
  bounds.flatMap(({ lower, upper }, column) => {
    const lhs = { indices: [column], values: [ONE] };
    const rows: Row[] = [];
    if (lower) rows.push({ name: `${variables[column]}_lower`, sign: 1, rhs: lower, lhs });
    if (upper) rows.push({ name: `${variables[column]}_upper`, sign: -1, rhs: upper, lhs });
    return rows;
  });

/** The model's own rows, in order, and then its bounds. The objective loses its constant. */
export const boundsAsRows = (model: Problem): Problem => ({
  ...model,
  bounds: [],
  constant: ZERO,
  rows: [...model.rows, ...boundRows(model)],
});
