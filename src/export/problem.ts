/**
 * The modules that state the problem and the claim as Lean data, with the certificate's own numbers and names, or the
 * model's. This is what a reader audits.
 */
import { shiftedClaim, type Framing } from "../problem/claim.js";
import type { Claim, Problem, Row } from "../problem/types.js";
import { undecided } from "../support/report.js";
import { render } from "../support/template.js";
import { commentText, paragraph, ratLiteral, stringLiteral } from "./lean-text.js";
import {
  boundsItem,
  chunkLists,
  claimTerm,
  constantPieces,
  inAlgebra,
  listText,
  rowItem,
  termList,
} from "./problem-text.js";
import type { Item } from "./problem-text.js";
import { runsOf } from "./runs.js";
import type { LeanModule, ProblemLayout } from "./types.js";

export { SENSE, termList } from "./problem-text.js";

// A size counts the numbers and names that are written. Lean's elaborator pays for each.
const CHUNK_SIZE = 1_500;
const MODULE_SIZE = 100_000;
/** Past this size, `Vipr.Literal` reads the lists. Below it, Lean reads them in the time that the import would take. */
export const SMALL_SIZE = 1_200;
const SECONDS_PER_NUMBER = { small: 0.0004, large: 0.00002 };
/** The names and the objective stand in one definition, which must fit in Lean's memory, as must the list of chunks. */
const MOST_COLUMNS = 500_000;
const MOST_CHUNKS = 10_000;

const sizeOf = (row: Row): number => 2 * row.lhs.indices.length + 3;
const sizeOfAll = (rows: readonly Row[]): number => rows.reduce((sum, row) => sum + sizeOf(row), 0);
const sizeOfHead = ({ variables, objective }: Problem): number => 2 * (variables.length + objective.indices.length);
const sizeOfProblem = (problem: Problem): number => sizeOfAll(problem.rows) + sizeOfHead(problem);

/** One definition: some of the rows, or some of a model's bounds. */
interface Chunk {
  readonly name: string;
  /** For bounds: the name of their list, from which the chunk's rows are computed. */
  readonly bounds?: string;
  readonly first: number;
  /** How many rows. */
  readonly count: number;
  readonly size: number;
  items(): Item[];
}

function rowChunks(rows: readonly Row[], names: readonly string[]): Omit<Chunk, "first">[] {
  const runs = runsOf(rows, sizeOf, CHUNK_SIZE);
  return (runs.length > 0 ? runs : [[]]).map((run, k) => ({
    name: `rows${k}`,
    count: run.length,
    size: sizeOfAll(run),
    items: () => run.map((row) => rowItem(row, names)),
  }));
}

function boundChunks({ bounds }: Problem, names: readonly string[]): Omit<Chunk, "first">[] {
  const rowCount = (column: number): number => Number(!!bounds[column].lower) + Number(!!bounds[column].upper);
  const bounded = [...bounds.keys()].filter((column) => rowCount(column) > 0);
  // A chunk has as many rows as if they were written out, at five numbers each.
  return runsOf(bounded, (column) => 5 * rowCount(column), CHUNK_SIZE).map((run, k) => ({
    name: `boundRows${k}`,
    bounds: `bounds${k}`,
    count: run.reduce((sum, column) => sum + rowCount(column), 0),
    size: 3 * run.length,
    items: () => run.map((column) => boundsItem(column, bounds[column], names)),
  }));
}

/** Throws when the statement alone is more than Lean can take. */
function chunksOf(problem: Problem, model: Problem | undefined, names: readonly string[]): Chunk[] {
  const chunks = model
    ? [...rowChunks(model.rows, names), ...boundChunks(model, names)]
    : rowChunks(problem.rows, names);
  if (problem.variables.length > MOST_COLUMNS || chunks.length > MOST_CHUNKS) {
    throw undecided(
      `the problem has ${problem.variables.length} variables and ${problem.rows.length} rows, more than Lean can take in one ` +
        `statement (${MOST_COLUMNS} variables, about ${(MOST_CHUNKS * CHUNK_SIZE) / 2} coefficients). \`check\` and \`smt\` have no such limit.`,
    );
  }
  let first = 0;
  return chunks.map((chunk) => ({ ...chunk, first: (first += chunk.count) - chunk.count }));
}

const secondsFor = (size: number, isLarge: boolean): number => size * SECONDS_PER_NUMBER[isLarge ? "large" : "small"];

export function problemSeconds(problem: Problem): number {
  const size = sizeOfProblem(problem);
  return secondsFor(size, size > SMALL_SIZE);
}

function chunksText(chunks: readonly Chunk[], isLarge: boolean): string {
  const views = chunks.map((chunk) => ({
    ...chunk,
    bounds: chunk.bounds ?? false,
    items: chunk
      .items()
      .map(({ comment, term }) => `  -- ${comment}\n  ${term}`)
      .join(",\n"),
  }));
  return render("problem/chunks.lean", { chunks: views, large: isLarge }).trimEnd();
}

/** What `Problem.lean.hbs` says of the variables, the objective and the claim. */
function headView(
  problem: Problem,
  claim: Claim,
  chunks: readonly Chunk[],
  names: readonly string[],
  model?: Problem,
): object {
  const lists = chunkLists(chunks);
  return {
    names: listText(problem.variables.map(stringLiteral)),
    integers: listText(problem.integer.flatMap((integer, column) => (integer ? [`${column}`] : []))),
    direction: problem.direction,
    algebra: inAlgebra(problem.objective, names, model && constantPieces(model.constant)),
    objective: termList(problem.objective),
    rows: lists.chunks,
    claim: claimTerm(claim),
    model: !!model && {
      ...lists,
      constant: ratLiteral(model.constant),
      claim: claimTerm(shiftedClaim(claim, model.constant)),
    },
  };
}

/** `notes` are shown in the header. With a model, `problem` is that model with its bounds as rows. */
export function problemModules(
  problem: Problem,
  claim: Claim,
  name: string,
  notes: readonly string[],
  { model, maximised = false }: Framing = {},
): { modules: LeanModule[]; layout: ProblemLayout } {
  const main = `${name}.Problem`;
  const names = problem.variables.map(commentText);
  const chunks = chunksOf(problem, model, names);
  const large = sizeOfProblem(problem) > SMALL_SIZE;
  const library = model ? "Vipr.Model" : "Vipr.Problem";
  const groups = runsOf(chunks, (chunk) => chunk.size, MODULE_SIZE);
  const moduleOf = (k: number): string => (groups.length > 1 ? `${name}.Rows${k}` : main);
  const seconds = (group: readonly Chunk[], more = 0): number =>
    secondsFor(
      group.reduce((sum, chunk) => sum + chunk.size, more),
      large,
    );

  const rowModules = (groups.length > 1 ? groups : []).map((group, k) => ({
    name: moduleOf(k),
    text: () => render("problem/Rows.lean", { name, library, large, chunks: chunksText(group, large) }),
    obligations: [],
    seconds: seconds(group),
  }));
  const own = groups.length > 1 ? [] : chunks;
  const text = render("problem/Problem.lean", {
    name,
    imports: rowModules.length > 0 ? rowModules.map((module) => module.name) : [library],
    large,
    maximised,
    notes: notes.map(paragraph),
    chunks: chunksText(own, large),
    ...headView(problem, claim, chunks, names, model),
  });
  return {
    modules: [...rowModules, { name: main, text, obligations: [], seconds: seconds(own, sizeOfHead(problem)) }],
    layout: {
      module: main,
      chunks: groups.flatMap((group, k) =>
        group.map(({ name, bounds, first, count }) => ({ name, bounds, module: moduleOf(k), first, count })),
      ),
    },
  };
}
