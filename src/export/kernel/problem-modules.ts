/** The kernel route's modules that speak of the problem: its reading as facts, and φSOL. */
import { render } from "../../support/template.js";
import { ratLiteral } from "../lean-text.js";
import { runsOf } from "../runs.js";
import type { LeanModule, Obligation } from "../types.js";
import { readingSeconds } from "./cost.js";
import { domainTerm, pointTerm, readingTerm } from "./encode.js";
import { atClaim, module, MODULE_SECONDS, sum, type Plan } from "./plan.js";
import { orderedTreeTerm } from "./table.js";

export function setupModules(plan: Plan): LeanModule[] {
  const { layout, setup, forms } = plan;
  const { problem } = plan.certificate;
  const chunks = layout.chunks.map((chunk, k) => {
    const rows = problem.rows.slice(chunk.first, chunk.first + chunk.count);
    return { ...chunk, k, reading: readingTerm(rows, forms), seconds: readingSeconds(rows) };
  });
  const part = (group: typeof chunks): { text: string; obligations: Obligation[]; seconds: number } => ({
    text: render("kernel/chunks.lean", { chunks: group }).trimEnd(),
    obligations: group.map((chunk) => atClaim(`reads${chunk.k}`)),
    seconds: sum(group.map((chunk) => chunk.seconds)),
  });
  const groups = runsOf(chunks, (chunk) => chunk.seconds, MODULE_SECONDS);
  const apart = groups.length > 1 ? groups : [];
  const readings = apart.map((group, k) => {
    const { text, ...rest } = part(group);
    return module(
      plan,
      `Reading${k}`,
      "Reading",
      { imports: [...new Set(group.map((chunk) => chunk.module))], chunks: text },
      rest,
    );
  });
  const { text, obligations, seconds } = part(apart.length > 0 ? [] : chunks);
  const view = {
    imports: [layout.module, ...readings.map((reading) => reading.name)],
    chunks: text,
    domain: domainTerm(setup),
    tree: orderedTreeTerm(chunks.map((chunk) => `chunk${chunk.k}`)),
    read: orderedTreeTerm(
      chunks.map((chunk) => `reads${chunk.k}`),
      "Tree.All",
    ),
    cutoff: setup.cutoff ? `some (${ratLiteral(setup.cutoff)})` : "none",
    integral: setup.cutoffRows.length > 1,
    cutoffReading: readingTerm(setup.cutoffRows, forms),
  };
  const rest = {
    obligations: [...obligations, atClaim("setup_checked")],
    seconds: seconds + readingSeconds(setup.cutoffRows),
  };
  return [...readings, module(plan, "Setup", "Setup", view, rest)];
}

export function solModule(plan: Plan): LeanModule {
  const { layout, setup, forms } = plan;
  const { problem } = plan.certificate;
  const feasible = layout.chunks.map((_, k) => `feasible${k}`);
  const view = {
    points: setup.solutions.map((solution) => pointTerm(solution, problem.variables.length)).join(",\n  "),
    bound: readingTerm(setup.primalRows, forms),
    feasible,
    all: orderedTreeTerm(feasible, "Tree.All"),
  };
  const obligations = [...feasible, "sol"].map((theorem) => ({ theorem, failsAt: "SOL" }));
  return module(plan, "Sol", "Sol", view, {
    obligations,
    seconds: setup.solutions.length * readingSeconds(problem.rows),
  });
}
