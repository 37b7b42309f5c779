/** Rounds of cuts at the root: find many, keep a few good and different ones, and drop those that the LP stops using. */
import type { Work } from "../../support/pace.js";
import type { Relaxation } from "../lp/relaxation.js";
import { constraintOf, type Constraint } from "../program.js";
import type { Fact } from "../proof/fact.js";
import { dualsOf } from "../proof/round-duals.js";
import { guideOf } from "../search/guide.js";
import type { Search } from "../search/search.js";
import type { Vertex } from "./aggregate.js";
import { Cliques } from "./cliques.js";
import { provedCut } from "./derive.js";
import { gomoryCut } from "./gomory.js";
import { Rounding } from "./rounding.js";
import type { SplitCut } from "./split-cut.js";

const MOST_ROUNDS = 40;
const CUTS_IN_A_ROUND = 50;
const GOMORY_ROWS = 50;
const LEAST_EFFICACY = 1e-4;
const MOST_PARALLEL = 0.8;
/** The rounds end when the last few together have added less than this share to what all of them gained. */
const STALL = 0.01;
const ROUNDS_IN_A_STALL = 4;
/** Long cuts slow every node, so they stay only if the cuts close this share of the gap. */
const WEAK_SHARE = 0.15;
const SHORT_CUT = 20;
/** Coefficients read, in all rounds. */
const MOST_WORK = 1e7;
/** The power of a cut's length by which its efficacy is divided. */
const LENGTH_PENALTY = 0.25;
/** A cut up to this long is itself a row to start further cuts from. */
const LONGEST_REUSED = 10;

interface Candidate {
  readonly lhs: ReadonlyMap<number, number>;
  readonly norm: number;
  readonly score: number;
  prove(): Fact | undefined;
}

function vertexOf({ domain, program }: Search, lp: Relaxation): Vertex {
  const x = lp.point();
  const slacks = new Map<Constraint, number>();
  const slack = (row: Constraint): number => {
    if (!slacks.has(row))
      slacks.set(
        row,
        row.coefficients.reduce((sum, a, k) => sum + a * x[row.columns[k]], -row.rhs),
      );
    return row.equality ? 0 : Math.max(0, slacks.get(row)!);
  };
  return { x, low: domain.low, high: domain.high, integer: program.integer, slack };
}

/** Absent unless the vertex violates it clearly. A short cut is preferred, since every leaf that cites it pays for it. */
function candidate(
  { x }: Vertex,
  all: Iterable<readonly [number, number]>,
  rhs: number,
  prove: Candidate["prove"],
): Candidate | undefined {
  const lhs = new Map<number, number>();
  let [violation, squares] = [rhs, 0];
  for (const [j, a] of all) {
    if (Math.abs(a) < 1e-12) continue;
    lhs.set(j, a);
    violation -= a * x[j];
    squares += a * a;
  }
  const norm = Math.sqrt(squares);
  const efficacy = violation / norm;
  return efficacy > LEAST_EFFICACY && norm > 0
    ? { lhs, norm, score: efficacy / (lhs.size + 2) ** LENGTH_PENALTY, prove }
    : undefined;
}

const candidateOf = (vertex: Vertex, { columns, coefficients, rhs, fact }: Constraint): Candidate | undefined =>
  candidate(
    vertex,
    Array.from(columns, (j, k) => [j, coefficients[k]]),
    rhs,
    () => fact,
  );

function cosine(a: Candidate, b: Candidate): number {
  if (a.lhs.size > b.lhs.size) return cosine(b, a);
  let sum = 0;
  for (const [j, value] of a.lhs) sum += value * (b.lhs.get(j) ?? 0);
  return sum / (a.norm * b.norm);
}

class Separator {
  work = 0;
  /** Every cut that has been in the LP. */
  readonly cuts = new Map<Fact, Constraint>();

  constructor(
    private readonly search: Search,
    private readonly lp: Relaxation,
    private readonly cliques: Cliques,
  ) {}

  *round(): Work<Constraint[]> {
    const vertex = vertexOf(this.search, this.lp);
    const candidates = (yield* this.candidates(vertex)).sort((a, b) => b.score - a.score);
    const chosen: Candidate[] = [];
    const rows: Constraint[] = [];
    for (const next of candidates) {
      if (rows.length >= CUTS_IN_A_ROUND) break;
      if (chosen.some((other) => cosine(next, other) > MOST_PARALLEL)) continue;
      const fact = next.prove();
      const row = fact && (this.cuts.get(fact) ?? constraintOf(fact));
      yield 0;
      if (!row || !candidateOf(vertex, row)) continue;
      this.cuts.set(row.fact, row);
      chosen.push(next);
      rows.push(row);
    }
    return rows;
  }

  private *candidates(vertex: Vertex): Work<Candidate[]> {
    const { search, lp } = this;
    const { explainer, program } = search;
    const found: (Candidate | undefined)[] = [...this.cuts.values()].map((row) => candidateOf(vertex, row));
    const widest = 100 + 0.1 * program.size;
    const offer = (cut: SplitCut | undefined): void => {
      const next = cut && candidate(vertex, cut.lhs, cut.rhs, () => provedCut(explainer, cut, vertex));
      this.work += 10 + (cut?.lhs.size ?? 0);
      if (next && next.lhs.size <= widest) found.push(next);
    };

    for (const fact of this.cliques.cuts(explainer, vertex)) {
      if (fact) found.push(candidateOf(vertex, constraintOf(fact)));
      yield 0;
    }
    const rounding = new Rounding(lp.rows, vertex);
    for (const row of lp.rows) {
      const isCut = this.cuts.has(row.fact);
      if (row.columns.length > widest || (isCut && row.columns.length > LONGEST_REUSED)) continue;
      if (!isCut) offer(rounding.tightened(row));
      for (const cut of rounding.cuts(row)) offer(cut);
      yield 1000 * row.columns.length;
    }
    const { x } = vertex;
    const offCentre = (j: number): number => Math.abs(x[j] - Math.floor(x[j]) - 0.5);
    const fractional = search.fractional(x).sort((a, b) => offCentre(a) - offCentre(b));
    for (const column of fractional.slice(0, GOMORY_ROWS)) {
      offer(gomoryCut(lp, column, vertex));
      yield 1000 * program.size;
    }
    return found.filter((next) => next !== undefined);
  }
}

/** Leaves in the search's LP the cuts that its last solution rests on, unless they have gained it next to nothing. */
export function* addCuts(search: Search): Work<void> {
  const { program, domain, explainer, objective, tree } = search;
  const cliques = new Cliques(program.constraints, domain, program.integer);
  const merged = yield* cliques.merged(explainer);
  const base = [
    ...program.constraints.filter(({ fact }) => !merged.redundant.has(fact)),
    ...merged.cliques.map(constraintOf),
  ];
  if (merged.cliques.length > 0) search.useRows(base);
  if (guideOf(program).every((c) => c === 0)) return;
  const lp = search.lp!;
  const separator = new Separator(search, lp, cliques);
  const isCut = ({ fact }: Constraint): boolean => separator.cuts.has(fact);
  const values: number[] = [];
  for (;;) {
    const status = yield* search.solveLp();
    if (status === "failed" && values.length > 0) return search.useRows(base);
    const value = lp.value();
    if (status !== "optimal" || value > objective.threshold) return;
    if (search.optimising) Object.assign(tree.root, { value, duals: dualsOf(lp.rows, lp.duals()) });
    search.lastPoint = lp.point();
    if (search.fractional(search.lastPoint).length === 0) return;
    values.push(value);
    const recent = value - (values.at(-1 - ROUNDS_IN_A_STALL) ?? -Infinity);
    const stalled = recent <= STALL * (value - values[0]) + 1e-7 * Math.abs(value);
    const rows = stalled || values.length > MOST_ROUNDS || separator.work > MOST_WORK ? [] : yield* separator.round();
    lp.remove(isCut);
    if (rows.length === 0) break;
    lp.add(rows);
    objective.lowerTo(search.incumbent.value);
  }
  const gain = values.at(-1)! - values[0];
  const isWeak = objective.cutoff !== undefined && gain < WEAK_SHARE * (objective.limit - values[0]);
  const widest = gain <= 1e-6 * (1 + Math.abs(values[0])) ? 0 : isWeak ? SHORT_CUT : Infinity;
  const kept = lp.rows.filter((row) => !isCut(row) || row.columns.length <= widest);
  if (kept.length < lp.rows.length) search.useRows(kept);
}
