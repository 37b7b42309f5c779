/** The claim in ordinary Lean, derived from `claim_holds`: by name for a problem of usable size, else by index. */
import { compare, format, negate, type Ratio } from "../../exact/ratio.js";
import type { Certificate } from "../../certificate/types.js";
import type { Problem, Row, Sign } from "../../problem/types.js";
import { RELATION } from "../../formula/rows.js";
import { render } from "../../support/template.js";
import { commentText, wrap } from "../lean-text.js";
import type { ProblemLayout } from "../types.js";
import { isOverInt, rowPieces, type Variables } from "./algebra.js";
import { plainNames, type Naming } from "./names.js";

/** Past any of these, nobody can apply the statement, and Lean is slow to read it. The objective's terms count. */
export const PLAIN_LIMITS = { variables: 128, rows: 500, terms: 1_600 };

export interface PlainRequest {
  readonly certificate: Pick<Certificate, "problem" | "claim">;
  readonly name: string;
  readonly layout: ProblemLayout;
  /** The model maximises, and the certificate minimises its negated objective. */
  readonly maximised?: boolean;
}

export interface PlainStatement {
  readonly imports: string[];
  /** For the root module, inside the export's namespace and after `claim_holds`. */
  readonly text: string;
  /** In full. */
  readonly theorems: string[];
  readonly warnings: string[];
}

/** What the claim says of the model's objective: a row that every feasible point meets, and one that some point does. */
function objectiveRows({ certificate: { problem, claim }, maximised }: PlainRequest): { bound?: Row; reached?: Row } {
  if (claim.kind === "infeasible") return {};
  const { indices, values } = problem.objective;
  const row = (sign: number, rhs: Ratio): Row =>
    maximised
      ? { name: "", lhs: { indices, values: values.map(negate) }, sign: (0 - sign) as Sign, rhs: negate(rhs) }
      : { name: "", lhs: problem.objective, sign: sign as Sign, rhs };
  const [sign, dual, primal] =
    problem.direction === "min" ? [1, claim.lower, claim.upper] : [-1, claim.upper, claim.lower];
  const tight = dual && primal && compare(dual, primal) === 0;
  return { bound: dual && row(sign, dual), reached: primal && row(tight ? 0 : -sign, primal) };
}

const boundName = (bound: Row): string => (bound.sign > 0 ? "lower_bound" : "upper_bound");

const bitSet = (bits: readonly boolean[]): string =>
  `0x${bits.reduceRight((set, bit) => 2n * set + BigInt(bit), 0n).toString(16)}`;

/** `(x y : Int) (z : K)`, in the order of the columns. */
function binders({ names, integer, field }: Variables): string {
  const pieces = names.map((name, j) => {
    const opening = integer[j] === integer[j - 1] ? "" : "(";
    const closing = integer[j] === integer[j + 1] ? "" : ` : ${integer[j] ? "Int" : field})`;
    return opening + name + closing;
  });
  return wrap(pieces, " ", "      ");
}

const renamed = (kind: string, namings: readonly Naming[]): string[] =>
  namings.flatMap(({ given, lean }, k) => (given === lean ? [] : [`${lean} is ${kind} ${k}, "${commentText(given)}"`]));

function byName(request: PlainRequest, bound?: Row, reached?: Row): string {
  const { problem, claim } = request.certificate;
  const namings = plainNames(problem);
  const variables: Variables = {
    names: namings.variables.map(({ lean }) => lean),
    integer: problem.integer,
    field: problem.integer.every(Boolean) ? "Rat" : "K",
  };
  const text = (row: Row): string => wrap(rowPieces(row, variables), " ", "        ");
  const columns = bitSet(problem.integer);
  const rows = bitSet(problem.rows.map((row) => isOverInt(row, variables)));
  const types = (overInt: boolean): string => `⟨${variables.names.length}, ${columns}, ${rows}, ${overInt}⟩`;
  const about = (row: Row): object => ({ text: text(row), types: types(isOverInt(row, variables)) });
  const names = [...namings.variables, ...namings.rows].map(({ lean }) => lean);
  return render("plain/by-name.lean", {
    renamed: [...renamed("variable", namings.variables), ...renamed("row", namings.rows)],
    field: variables.field,
    anyField: variables.field === "K",
    binders: binders(variables),
    rows: problem.rows.map((row, i) => ({ name: namings.rows[i].lean, text: text(row) })),
    arguments: wrap(names, " ", "      "),
    negated: request.maximised ?? false,
    infeasible: claim.kind === "infeasible" && { types: types(true) },
    bound: bound ? { name: boundName(bound), ...about(bound) } : false,
    attained: reached ? about(reached) : false,
  });
}

const indexed = ({ sign, rhs }: Row): object => ({ relation: RELATION[sign], rhs: format(rhs) });

function byIndex(
  { certificate: { problem, claim }, layout, maximised }: PlainRequest,
  bound?: Row,
  reached?: Row,
): string {
  return render("plain/by-index.lean", {
    chunks: wrap(
      layout.chunks.map(({ name }) => name),
      ", ",
      "    ",
    ),
    count: problem.rows.length,
    negated: maximised ?? false,
    infeasible: claim.kind === "infeasible",
    bound: bound ? { name: boundName(bound), ...indexed(bound) } : false,
    attained: reached ? indexed(reached) : false,
  });
}

function isUsable({ variables, rows, objective }: Problem): boolean {
  const terms = rows.reduce((sum, row) => sum + row.lhs.indices.length, objective.indices.length);
  return variables.length <= PLAIN_LIMITS.variables && rows.length <= PLAIN_LIMITS.rows && terms <= PLAIN_LIMITS.terms;
}

export function plainStatement(request: PlainRequest): PlainStatement {
  const { problem, claim } = request.certificate;
  const { bound, reached } = objectiveRows(request);
  const theorems = [claim.kind === "infeasible" && "infeasible", bound && boundName(bound), reached && "attained"]
    .filter((theorem) => typeof theorem === "string")
    .map((theorem) => `${request.name}.${theorem}`);
  if (theorems.length === 0) {
    return { imports: [], text: "-- Both bounds are infinite, so the claim says nothing.\n", theorems, warnings: [] };
  }
  if (isUsable(problem)) {
    return { imports: ["Vipr.Plain"], text: byName(request, bound, reached), theorems, warnings: [] };
  }
  return {
    imports: ["Vipr.Plain.Index"],
    text: byIndex(request, bound, reached),
    theorems: theorems.map((theorem) => `${theorem}_by_index`),
    warnings: [],
  };
}
