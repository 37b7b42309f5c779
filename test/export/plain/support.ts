/** A problem and its plain statement as one Lean text. `claim_holds` is assumed, so that no certificate is needed. */
import { ratio } from "../../../src/exact/ratio.js";
import type { Claim, Problem, Sign } from "../../../src/problem/types.js";
import { plainStatement } from "../../../src/export/plain/statement.js";
import { problemModules } from "../../../src/export/problem.js";

export const number = (text: string | number) => ratio(...(String(text).split("/").map(BigInt) as [bigint, bigint?]));

/** From dense coefficients. */
export function terms(dense: readonly (string | number)[]) {
  const indices = [...dense.keys()].filter((j) => number(dense[j]).n !== 0n);
  return { indices, values: indices.map((j) => number(dense[j])) };
}

export const row = (
  name: string,
  dense: readonly (string | number)[],
  relation: "≤" | "=" | "≥",
  rhs: string | number,
) => ({
  name,
  lhs: terms(dense),
  sign: ("≤=≥".indexOf(relation) - 1) as Sign,
  rhs: number(rhs),
});

/** Variables are integers unless `integer` says otherwise. */
export const problemOf = (
  variables: readonly string[],
  rows: Problem["rows"],
  rest: Partial<Problem> = {},
): Problem => ({
  variables,
  integer: variables.map(() => true),
  bounds: [],
  direction: "min",
  constant: number(0),
  objective: terms([]),
  rows,
  ...rest,
});

export const INFEASIBLE: Claim = { kind: "infeasible" };

export const range = (lower?: string | number, upper?: string | number): Claim => ({
  kind: "range",
  lower: lower === undefined ? undefined : number(lower),
  upper: upper === undefined ? undefined : number(upper),
});

/** `data` ends in the assumed `claim_holds`, and `text` goes on with the plain statement. Neither has imports. */
export function assumed(name: string, problem: Problem, claim: Claim, maximised = false) {
  const { modules, layout } = problemModules(problem, claim, name, []);
  const plain = plainStatement({ certificate: { problem, claim }, name, layout, maximised });
  const definitions = modules.map(({ text }) => `section\n${text.replace(/^import .*/gm, "")}\nend\n`).join("");
  const data = `${definitions}
axiom ${name}.claim_holds (K : Type _) [Lean.Grind.Field K] [LE K] [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K]
  [Lean.Grind.OrderedRing K] : ${name}.claim.Holds K ${name}.problem
`;
  return { plain, data, text: `${data}namespace ${name}\n${plain.text}end ${name}\n` };
}
