/** φ cut into SMT-LIB files: one for φSOL, one for each block of φDER, and one for φEND. */
import { setImmediate as yieldToEvents } from "node:timers/promises";
import type { Certificate } from "../certificate/types.js";
import type { Control } from "../support/control.js";
import { Phi } from "./phi.js";
import { DerivedRows } from "./smtlib-derived.js";
import { SmtScript } from "./smtlib.js";

/** φSOL, φEND, or φDER for the rows from `first` to `last`, both included. */
export type Part = "SOL" | "RTP" | { readonly first: number; readonly last: number };

export interface SmtFile {
  readonly part: Part;
  readonly name: string;
  /** Not a string, so that the files of a large certificate do not fill the heap. */
  readonly bytes: Buffer;
}

/** A block ends when it has about this many tokens, which a solver takes in one or two hundred megabytes. */
const MOST_TOKENS = 1_000_000;
/** Printing pauses this often, so that Ctrl-C and a time-out are noticed. */
const PAUSE_MS = 50;

export class SmtFiles {
  private readonly phi: Phi;
  private pausedAt = performance.now();

  constructor(
    readonly certificate: Certificate,
    private readonly control: Control = {},
  ) {
    this.phi = new Phi(certificate);
  }

  /** All of φ, in order, with at most `blockSize` rows a block. */
  async *all(blockSize: number): AsyncGenerator<SmtFile> {
    const { packed, size } = this.certificate;
    yield* this.of("SOL");
    yield* this.of({ first: packed.given, last: size - 1 }, blockSize);
    yield* this.of("RTP");
  }

  /** One part, in as many files as `blockSize` and memory ask for. */
  async *of(part: Part, blockSize = Infinity): AsyncGenerator<SmtFile> {
    if (part === "SOL") yield { part, name: "sol.smt2", bytes: new SmtScript().add(this.phi.sol()).bytes("phi_SOL") };
    else if (part === "RTP")
      yield { part, name: "end.smt2", bytes: new SmtScript().add(this.phi.end()).bytes("phi_END") };
    else {
      for (let first = part.first; first <= part.last;) {
        const file = await this.block(first, Math.min(part.last, first + blockSize - 1));
        first = file.part.last + 1;
        yield file;
      }
    }
  }

  /** A part for a person. It holds the certificate's own text. */
  describe(part: Part): string {
    if (typeof part === "string") return part;
    const [first, last] = [part.first, part.last].map((k) => this.certificate.row(k).name);
    return part.first === part.last ? `row ${first}` : `rows ${first} to ${last}`;
  }

  private async block(first: number, furthest: number): Promise<SmtFile & { part: { last: number } }> {
    const script = new SmtScript();
    const derived = new DerivedRows(this.certificate.packed, script);
    let next = first;
    do {
      if (!derived.add(next)) script.add(this.phi.der(next));
      next++;
      if (performance.now() - this.pausedAt > PAUSE_MS) await this.pause(next);
    } while (next <= furthest && script.size < MOST_TOKENS);
    const part = { first, last: next - 1 };
    const [from, to] = [first, part.last].map((k) => String(k).padStart(String(this.certificate.size).length, "0"));
    return { part, name: `der-${from}-${to}.smt2`, bytes: script.bytes(`phi_DER for ${this.describe(part)}`) };
  }

  private async pause(done: number): Promise<void> {
    this.control.onProgress?.({ phase: "translating", done, total: this.certificate.size });
    await yieldToEvents();
    this.control.signal?.throwIfAborted();
    this.pausedAt = performance.now();
  }
}
