/** The modules of an export whose obligations the kernel closes by evaluating the checker in `Vipr.Kernel`. */
import type { Work } from "../../certificate/pace.js";
import type { Certificate } from "../../certificate/types.js";
import { render } from "../../support/template.js";
import { commentText, ratLiteral } from "../lean-text.js";
import { runsOf } from "../runs.js";
import type { LeanModule, Obligation, Proof, ProofRequest } from "../types.js";
import { arrange } from "./arrange.js";
import { cutIntoBlocks, type Block } from "./blocks.js";
import { readingSeconds } from "./cost.js";
import { derivationOf } from "./derivation.js";
import { blockFields, domainTerm, pointTerm, readingTerm } from "./encode.js";
import type { Fact } from "./facts.js";
import { tooLarge } from "./limits.js";
import { Linker, type Link } from "./links.js";
import { setupOf, type Setup } from "./setup.js";
import { Forms } from "./sums.js";
import { orderedTreeTerm } from "./table.js";

/** Long enough to repay a module's start-up, short enough to spread over cores and to resume from. */
const MODULE_SECONDS = 8;
/** The last module imports every other, and all must fit the embedded Lean's heap of 2 GB. */
const MOST_CHARACTERS = 1_000e6;
const LINK_SECONDS_PER_FACT = 0.002;

interface Plan extends ProofRequest {
  readonly setup: Setup;
  readonly forms: Forms;
  readonly blocks: readonly Block[];
  readonly goal?: Fact;
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function module(
  plan: Plan,
  name: string,
  template: string,
  view: object,
  rest: Omit<LeanModule, "name" | "text">,
): LeanModule {
  return {
    name: `${plan.name}.${name}`,
    text: render(`kernel/${template}.lean`, { name: plan.name, ...view }),
    ...rest,
  };
}

/** A false theorem about the problem's reading means that the problem was changed, and the claim is not proved. */
const atClaim = (theorem: string): Obligation => ({ theorem, failsAt: "RTP" });

function atBlock(certificate: Certificate, theorem: string, { rows: [first, last] }: Block): Obligation {
  if (first === certificate.size) return atClaim(theorem);
  return { theorem, failsAt: certificate.row(first).name, rows: [first, Math.min(last, certificate.size - 1)] };
}

function setupModules(plan: Plan): LeanModule[] {
  const {
    certificate: { problem },
    layout,
    setup,
    forms,
  } = plan;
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

function solModule(plan: Plan): LeanModule {
  const {
    certificate: { problem },
    layout,
    setup,
    forms,
  } = plan;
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

function* derModules(plan: Plan, linker: Linker, groups: readonly (readonly number[])[]): Work<LeanModule[]> {
  const { certificate, blocks } = plan;
  const domain = domainTerm(plan.setup);
  const nameOf = (row: number): string =>
    row < certificate.size ? commentText(certificate.row(row).name) : "the goal";
  const modules: LeanModule[] = [];
  let characters = 0;
  for (const [m, group] of groups.entries()) {
    const view = group.map((k) => {
      const [first, last] = blocks[k].rows.map(nameOf);
      return { k, first, last, domain, ...blockFields(blocks[k], linker.places[k]) };
    });
    const obligations = group.map((k) => atBlock(certificate, `der${k}`, blocks[k]));
    modules.push(
      module(
        plan,
        `Der${m}`,
        "Der",
        { blocks: view },
        { obligations, seconds: sum(group.map((k) => blocks[k].seconds)) },
      ),
    );
    if ((characters += modules[m].text.length) > MOST_CHARACTERS)
      throw tooLarge(`the proof would be over ${MOST_CHARACTERS / 1e6} MB of text`);
    yield blocks[group[0]].rows[0];
  }
  return modules;
}

/** The links, in modules of their own unless there are few, and the module that joins everything. */
function endModules(plan: Plan, linker: Linker, groups: readonly (readonly number[])[]): LeanModule[] {
  const { name, certificate, blocks, setup, goal } = plan;
  const moduleOf = groups.flatMap((group, m) => group.map(() => `${name}.Der${m}`));
  const links = blocks.map((block, k) => ({
    k,
    ...linker.link(block.facts.slice(0, block.granted), linker.places[k]),
  }));
  const seconds = (link: Link & { k: number }): number => blocks[link.k].granted * LINK_SECONDS_PER_FACT;
  const part = (
    group: typeof links,
  ): { imports: string[]; links: string; obligations: Obligation[]; seconds: number } => ({
    imports: [...new Set(group.flatMap((link) => [link.k, ...link.blocks]).map((k) => moduleOf[k]))],
    links: render("kernel/links.lean", { links: group }).trimEnd(),
    obligations: group.map(({ k }) => atBlock(certificate, `link${k}`, blocks[k])),
    seconds: sum(group.map(seconds)),
  });
  const runs = runsOf(links, seconds, MODULE_SECONDS / 2);
  const apart = (runs.length > 1 ? runs : []).map((run, m) => {
    const { obligations, seconds, ...view } = part(run);
    return module(plan, `Link${m}`, "Link", view, { obligations, seconds });
  });
  const own = part(apart.length > 0 ? [] : links);
  const goalFacts = setup.goalRows.flatMap((row) => (row.sign > 0 ? [goal, undefined] : [undefined, goal]));
  const view = {
    imports: [...own.imports, ...apart.map((link) => link.name)],
    links: own.links,
    blocks: links,
    goal: readingTerm(setup.goalRows, plan.forms),
    // The goal's table has no assumptions, so the kernel refuses a goal that rests on any.
    last: linker.link(goalFacts, () => 0),
  };
  return [
    ...apart,
    module(plan, "End", "End", view, { obligations: [...own.obligations, atClaim("concluded")], seconds: own.seconds }),
  ];
}

export function* kernelProof(request: ProofRequest): Work<Proof> {
  const { name, certificate, layout, prechecked, everyRow = false, blockSize } = request;
  const [setup, forms] = [setupOf(certificate, prechecked), new Forms()];
  const derivation = yield* derivationOf(certificate, setup, forms, layout.chunks, prechecked);
  const facts = arrange(derivation, forms, prechecked, everyRow);
  const blocks = yield* cutIntoBlocks(facts, blockSize, prechecked ? undefined : derivation.goal);
  const plan: Plan = { ...request, setup, forms, blocks, goal: derivation.goal };
  const linker = new Linker(blocks, layout.chunks.length);
  const groups = runsOf(blocks.keys(), (k) => blocks[k].seconds, MODULE_SECONDS);
  return {
    modules: [
      ...setupModules(plan),
      solModule(plan),
      ...(yield* derModules(plan, linker, groups)),
      ...endModules(plan, linker, groups),
    ],
    imports: [`${name}.Sol`, `${name}.End`],
    term: "Vipr.Kernel.claim_sound Proof.setup_sound Proof.feasible Proof.sol Proof.known Proof.concluded",
    warnings: [],
  };
}
