/** The problem and the claim as Lean data, with the certificate's own numbers and names. This is what a reader audits. */
import { abs, format } from "../exact/ratio.js";
import type { Terms } from "../exact/terms.js";
import type { Claim, Problem, Row } from "../problem/types.js";
import { RELATION } from "../formula/rows.js";
import { undecided } from "../support/report.js";
import { render } from "../support/template.js";
import { commentText, paragraph, ratLiteral, stringLiteral, wrap } from "./lean-text.js";
import { runsOf } from "./runs.js";
import type { LeanModule, ProblemLayout } from "./types.js";

/** Sizes count the numbers written. Lean's elaborator pays for each. */
const CHUNK_SIZE = 1_500;
const MODULE_SIZE = 16_000;
const SECONDS_PER_NUMBER = 0.0008;
/** One list literal must fit the embedded Lean's heap, and the list of chunks its stack. */
const MOST_COLUMNS = 50_000;
const MOST_CHUNKS = 1_500;

export const SENSE = { 1: "ge", 0: "eq", [-1]: "le" };

const sizeOf = (row: Row): number => 2 * row.lhs.indices.length + 3;
const sizeOfAll = (rows: readonly Row[]): number => rows.reduce((sum, row) => sum + sizeOf(row), 0);

export const termList = ({ indices, values }: Terms): string =>
  `[${wrap(
    indices.map((column, k) => `⟨${column}, ${ratLiteral(values[k])}⟩`),
    ", ",
    "    ",
  )}]`;

function inAlgebra({ indices, values }: Terms, names: readonly string[]): string {
  const terms = indices.map((column, k) => {
    const { n, d } = values[k];
    const sign = n < 0n ? "- " : k > 0 ? "+ " : "";
    return `${sign}${abs(n) === d ? "" : `${format({ n: abs(n), d })} `}${commentText(names[column])}`;
  });
  return wrap(terms, " ", "  --   ") || "0";
}

function claimTerm(claim: Claim): string {
  if (claim.kind === "infeasible") return ".infeasible";
  const bounds = [claim.lower, claim.upper].map((bound) => (bound ? `(some (${ratLiteral(bound)}))` : "none"));
  return `.range ${bounds.join(" ")}`;
}

/** Throws when the statement alone is more than Lean can take. */
function cut(problem: Problem): Row[][] {
  const chunks = runsOf(problem.rows, sizeOf, CHUNK_SIZE);
  if (problem.variables.length > MOST_COLUMNS || chunks.length > MOST_CHUNKS) {
    throw undecided(
      `the problem has ${problem.variables.length} variables and ${problem.rows.length} rows, more than Lean can take in one ` +
        `statement (${MOST_COLUMNS} variables, about ${(MOST_CHUNKS * CHUNK_SIZE) / 2} coefficients). \`check\` and \`smt\` have no such limit.`,
    );
  }
  return chunks.length > 0 ? chunks : [[]];
}

export const problemSeconds = (problem: Problem): number =>
  (sizeOfAll(problem.rows) + 3 * problem.variables.length) * SECONDS_PER_NUMBER;

/** `notes` are shown in the header. */
export function problemModules(
  problem: Problem,
  claim: Claim,
  name: string,
  notes: readonly string[],
): { modules: LeanModule[]; layout: ProblemLayout } {
  const main = `${name}.Problem`;
  let first = 0;
  const chunks = cut(problem).map((rows, k) => ({
    name: `rows${k}`,
    rows,
    first: (first += rows.length) - rows.length,
  }));
  const groups = runsOf(chunks, (chunk) => sizeOfAll(chunk.rows), MODULE_SIZE);
  const parts = groups.map((group, k) => ({ module: groups.length > 1 ? `${name}.Rows${k}` : main, group }));

  const view = (chunk: (typeof chunks)[number]): object => ({
    name: chunk.name,
    first: chunk.first,
    rows: chunk.rows.map((row) => ({
      name: stringLiteral(row.name),
      algebra: `${inAlgebra(row.lhs, problem.variables)} ${RELATION[row.sign]} ${format(row.rhs)}`,
      lhs: termList(row.lhs),
      sense: SENSE[row.sign],
      rhs: ratLiteral(row.rhs),
    })),
  });
  const rowsText = (group: typeof chunks): string =>
    render("problem/chunks.lean", { chunks: group.map(view) }).trimEnd();
  const rowModules = parts
    .filter((part) => part.module !== main)
    .map(({ module, group }) => ({
      name: module,
      text: render("problem/Rows.lean", { name, chunks: rowsText(group) }),
      obligations: [],
      seconds: sizeOfAll(group.flatMap((chunk) => chunk.rows)) * SECONDS_PER_NUMBER,
    }));

  const text = render("problem/Problem.lean", {
    name,
    imports: rowModules.length > 0 ? rowModules.map((module) => module.name) : ["Vipr.Problem"],
    notes: notes.map(paragraph),
    chunks: rowModules.length > 0 ? "" : rowsText(chunks),
    names: wrap(problem.variables.map(stringLiteral), ", ", "    "),
    integers: wrap(
      problem.integer.flatMap((integer, column) => (integer ? [`${column}`] : [])),
      ", ",
      "    ",
    ),
    direction: problem.direction,
    algebra: inAlgebra(problem.objective, problem.variables),
    objective: termList(problem.objective),
    rows: wrap(
      chunks.map((chunk) => chunk.name),
      ", ",
      "    ",
    ),
    claim: claimTerm(claim),
  });
  const seconds = problemSeconds(problem) - rowModules.reduce((sum, module) => sum + module.seconds, 0);
  return {
    modules: [...rowModules, { name: main, text, obligations: [], seconds }],
    layout: {
      module: main,
      chunks: parts.flatMap(({ module, group }) =>
        group.map((chunk) => ({ name: chunk.name, module, first: chunk.first, count: chunk.rows.length })),
      ),
    },
  };
}
