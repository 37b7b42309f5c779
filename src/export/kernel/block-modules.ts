/** The kernel route's modules that speak of the derivation: the blocks of φDER, their links, and φEND. */
import type { Work } from "../../support/pace.js";
import type { Certificate } from "../../certificate/types.js";
import { render } from "../../support/template.js";
import { commentText } from "../lean-text.js";
import { runsOf } from "../runs.js";
import type { LeanModule, Obligation } from "../types.js";
import type { Block } from "./blocks.js";
import { blockFields, domainTerm, readingTerm } from "./encode.js";
import { tooLarge } from "./limits.js";
import type { Link, Linker } from "./links.js";
import { atClaim, module, MODULE_SECONDS, sum, type Plan } from "./plan.js";

/** The last module imports every other, and all must fit the embedded Lean's heap of 2 GB. */
const MOST_CHARACTERS = 1_000e6;
const LINK_SECONDS_PER_FACT = 0.002;

function atBlock(certificate: Certificate, theorem: string, { rows: [first, last] }: Block): Obligation {
  if (first === certificate.size) return atClaim(theorem);
  return { theorem, failsAt: certificate.row(first).name, rows: [first, Math.min(last, certificate.size - 1)] };
}

export function* derModules(plan: Plan, linker: Linker, groups: readonly (readonly number[])[]): Work<LeanModule[]> {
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
export function endModules(plan: Plan, linker: Linker, groups: readonly (readonly number[])[]): LeanModule[] {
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
