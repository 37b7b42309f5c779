/**
 * Which methods a problem gets, and when. Most small problems fall to a few nodes of plain branching. After that the
 * methods that apply take turns, by counted work and never by the clock, and the first to reach an end wins.
 */
import type { Problem } from "../problem/types.js";
import type { Work } from "../support/pace.js";
import { searchClauses } from "./clauses/search.js";
import { columnsToChange } from "./lattice/change.js";
import { searchLattice } from "./lattice/search.js";
import type { MakeRelaxation } from "./lp/relaxation.js";
import type { Program } from "./program.js";
import type { Ending } from "./proof/write.js";
import { improvePoints } from "./search/neighbourhood.js";
import { Incumbent } from "./search/points.js";
import { ending } from "./search/prune.js";
import { Search } from "./search/search.js";

const PLAIN_NODES = 15;

interface Method {
  /** Ends with nothing if it gives up. */
  readonly steps: Work<Ending | undefined>;
  /** Its share of the work, as that of the main search is 1. */
  readonly share: number;
  spent: number;
}

export class Strategy {
  readonly incumbent: Incumbent;
  /** The search whose bound is reported, and proved if time runs out. */
  main: Search;

  constructor(
    private readonly problem: Problem,
    private readonly program: Program,
    private readonly makeRelaxation: MakeRelaxation,
  ) {
    this.incumbent = new Incumbent(program.cost);
    this.main = new Search(program, this.incumbent, makeRelaxation);
  }

  *run(): Work<Ending> {
    const { problem, program, incumbent } = this;
    if (yield* this.main.run(PLAIN_NODES)) return yield* ending(this.main);
    this.main.restart({ cuts: !process.env.NOCUT });
    const methods: Method[] = [];
    const enlist = (share: number, steps: Method["steps"]): number => methods.push({ steps, share, spent: 0 });
    enlist(1, this.branchAndCut());
    if (!process.env.NOCL) enlist(2, searchClauses(program, incumbent));
    if (columnsToChange(program) && !process.env.NOLAT) {
      const unbounded = program.integer.some((integer, j) => integer && this.main.isUnbounded(j));
      enlist(unbounded ? 4 : 0.25, searchLattice(problem, program, incumbent));
    }
    if (program.cost.indices.length > 0 && this.main.lp && !process.env.NOLNS) enlist(0.5, improvePoints(this.main));
    for (;;) {
      if (incumbent.point && program.cost.indices.length === 0) return {};
      const method = methods.reduce((a, b) => (b.spent < a.spent ? b : a));
      const step = method.steps.next();
      if (step.done && step.value) {
        if (process.env.S)
          console.log(
            "won",
            methods.indexOf(method),
            methods.map((m) => ((m.spent * m.share) / 1e9).toFixed(2)).join(" "),
          );
        return step.value;
      }
      method.spent += step.done ? Infinity : step.value / method.share;
      yield step.done ? 0 : step.value;
    }
  }

  private *branchAndCut(): Work<Ending> {
    yield* this.main.run();
    return yield* ending(this.main);
  }
}
