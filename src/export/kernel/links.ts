/** Where each fact that a block takes for granted comes from: the hints that `Vipr.Kernel.Link` checks. */
import type { Block } from "./blocks.js";
import { hintNumber, placesIn, type Places } from "./encode.js";
import type { Fact } from "./facts.js";
import { leftToRight, tableTerm, treeTerm } from "./table.js";

export interface Link {
  /** The blocks cited, by number. */
  readonly blocks: readonly number[];
  /** Lean terms: the tree of the tables cited, the proof that they are known, and the hints. */
  readonly earlier: string;
  readonly known: string;
  readonly hints: string;
}

export class Linker {
  readonly places: readonly Places[];
  private readonly homes = new Map<Fact, number>();
  private readonly chunks: readonly number[];

  constructor(blocks: readonly Block[], chunks: number) {
    this.chunks = leftToRight(chunks);
    this.places = blocks.map((block) => placesIn(block.facts));
    blocks.forEach((block, k) => block.facts.slice(block.granted).forEach((fact) => this.homes.set(fact, k)));
  }

  /** Justifies a table of `facts`, where a missing one is blank. */
  link(facts: readonly (Fact | undefined)[], place: Places): Link {
    const blocks: number[] = [];
    const hints = facts.map((fact) => {
      if (!fact) return 0n;
      const { step } = fact;
      // As `Setup.source` counts: chunks are even, and the cutoff and the blocks are odd.
      if (step.kind === "given")
        return hintNumber(step.source === "cutoff" ? 1 : 2 * this.chunks[step.source], step.index, []);
      const home = this.homes.get(fact);
      if (home === undefined) return 0n;
      if (!blocks.includes(home)) blocks.push(home);
      const there = this.places[home];
      const pairs = fact.assumptions.map((assumption) => [there(assumption), place(assumption)] as const);
      return hintNumber(2 * blocks.indexOf(home) + 3, there(fact), pairs);
    });
    return {
      blocks,
      earlier: treeTerm(["setup.cutoffReading.facts", ...blocks.map((k) => `block${k}.facts`)]),
      known: treeTerm(["(Known.cutoff setup_sound)", ...blocks.map((k) => `known${k}`)], "Tree.All"),
      hints: tableTerm(hints),
    };
  }
}
