/** Cuts the derived facts into blocks, each as large as one theorem can safely be. */
import type { Work } from "../../support/pace.js";
import { bitLength } from "./bits.js";
import { boundOf, citedBy, termCount, type Combination, type Fact } from "./facts.js";
import { tooLarge } from "./limits.js";
import type { Sum } from "./sums.js";

/**
 * The kernel frees nothing until a theorem ends, so memory sets a block's size. Work is counted in units of one
 * multiplier. The figures are the embedded Lean's.
 */
const WORK = { fact: 6, step: 6, use: 1, term: 1.2, packedTerm: 0.5, packedFact: 1, slot: 4 };
const BYTES_PER_WORK = 5_000;
export const SECONDS_PER_WORK = 0.0002;
const SECONDS_PER_BYTE = 2e-9;
const BLOCK_BYTES = 250e6;
const MOST_BYTES = 1_300e6;

export interface Block {
  /** Assumptions, then facts from elsewhere, then derived ones. */
  readonly facts: readonly Fact[];
  readonly granted: number;
  readonly rows: readonly [first: number, last: number];
  readonly seconds: number;
}

/** Wide enough for `Block.covers`. There are few widths, because a fact is packed anew for each. */
export function digitWidth(fact: Fact, { own, uses }: Combination): number {
  const bound = uses.reduce((sum, use) => sum + use.multiplier * boundOf(use.fact), own * (boundOf(fact) + 1n) + 1n);
  const needed = bitLength(bound) + 3;
  let width = 32;
  while (width < needed) width *= 2;
  return width;
}

/** A growing block, with what it will cost. */
class Draft {
  readonly derived: Fact[] = [];
  readonly rows = new Set<number>();
  private readonly facts = new Set<Fact>();
  private readonly sums = new Set<Sum>();
  private readonly columns = new Set<number>();
  private readonly packed = new Map<number, Set<Fact | Sum>>();
  private work = 0;
  /** The total width of the packed numbers that the kernel makes, each as long as the block has slots. */
  private bitsPerSlot = 0;

  get bytes(): number {
    return this.work * BYTES_PER_WORK + this.packedBytes;
  }

  get seconds(): number {
    return this.work * SECONDS_PER_WORK + this.packedBytes * SECONDS_PER_BYTE;
  }

  private get packedBytes(): number {
    return (this.bitsPerSlot * (this.columns.size + 1)) / 8;
  }

  add(fact: Fact): void {
    this.derived.push(fact);
    this.rows.add(fact.row);
    this.work += WORK.step;
    const cited = citedBy(fact.step);
    for (const held of [fact, ...cited]) this.hold(held);
    if (!("uses" in fact.step)) return;
    const width = digitWidth(fact, fact.step);
    for (const held of [fact, ...cited]) this.pack(held, width);
    this.work += WORK.use * cited.length;
    this.bitsPerSlot += width * (2 * cited.length + 6);
  }

  private hold(fact: Fact): void {
    if (this.facts.has(fact)) return;
    this.facts.add(fact);
    this.work += WORK.fact;
    for (const assumption of fact.assumptions) this.hold(assumption);
    for (const sum of [fact.plus, fact.minus]) {
      if (this.sums.has(sum)) continue;
      this.sums.add(sum);
      const before = this.columns.size;
      for (const column of sum.columns) this.columns.add(column);
      this.work += WORK.term * sum.columns.length + WORK.slot * (this.columns.size - before);
    }
  }

  private pack(fact: Fact, width: number): void {
    const packed = this.packed.get(width) ?? new Set();
    this.packed.set(width, packed);
    if (packed.has(fact)) return;
    packed.add(fact);
    this.work += WORK.packedFact;
    this.bitsPerSlot += 5 * width;
    for (const sum of [fact.plus, fact.minus]) {
      if (packed.has(sum)) continue;
      packed.add(sum);
      this.work += WORK.packedTerm * sum.columns.length;
      this.bitsPerSlot += width * (sum.pieces.length + Math.min(sum.columns.length, 64));
    }
  }
}

function blockOf(derived: readonly Fact[], seconds: number): Block {
  const inside = new Set(derived);
  const cited = new Set(derived.flatMap((fact) => citedBy(fact.step)).filter((fact) => !inside.has(fact)));
  const assumed = new Set([...cited].flatMap((fact) => fact.assumptions));
  const linked = [...cited].filter((fact) => !assumed.has(fact));
  const rows = derived.map((fact) => fact.row).sort((a, b) => a - b);
  return {
    facts: [...assumed, ...linked, ...derived],
    granted: assumed.size + linked.length,
    rows: [rows[0], rows[rows.length - 1]],
    seconds,
  };
}

/** `apart` gets a block of its own. */
export function* cutIntoBlocks(facts: readonly Fact[], mostRows = Infinity, apart?: Fact): Work<Block[]> {
  const blocks: Block[] = [];
  let draft = new Draft();
  for (const fact of facts) {
    yield fact.row;
    const { seconds, derived } = draft;
    draft.add(fact);
    if (derived.length > 1 && (draft.bytes > BLOCK_BYTES || draft.rows.size > mostRows || fact === apart)) {
      blocks.push(blockOf(derived.slice(0, -1), seconds));
      draft = new Draft();
      draft.add(fact);
    }
    if (draft.bytes > MOST_BYTES) {
      throw tooLarge(
        `one step, on a row of ${termCount(fact)} terms, would need about ${Math.round(draft.bytes / 1e6)} MB`,
      );
    }
  }
  if (draft.derived.length > 0) blocks.push(blockOf(draft.derived, draft.seconds));
  return blocks;
}
