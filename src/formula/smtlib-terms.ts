/**
 * SMT-LIB terms with every repeat shared. A solver's time on a ground formula follows its length, and the rows of a
 * certificate repeat most of their products and sums, so a term that is used twice is written once, in a `let`.
 */
import { Words } from "../certificate/store/records.js";

const OPERATORS = [
  "and",
  "or",
  "<",
  "<=",
  "=",
  "distinct",
  ">=",
  ">",
  "+",
  "-",
  "*",
  "/",
  "is_int",
  "to_int",
  "to_real",
] as const;
export type Operator = (typeof OPERATORS)[number];
const CODES = Object.fromEntries(OPERATORS.map((operator, code) => [operator, code])) as Record<Operator, number>;

/** Where a term's words start. Millions of terms as objects would keep the garbage collector busy. */
export type SharedTerm = number;

// A term is these words, then its operands.
/** An index into `heads`. */
const HEAD = 0;
const ARITY = 1;
const USES = 2;
/** Set while printing: how many `let`s the term must stand inside. */
const DEPTH = 3;
/** Set while printing: an index into `heads` for the term's name, or 0. */
const NAME = 4;
const OPERANDS = 5;

/** A literal up to this long is hardly longer than a name for it. */
const SHORT_LITERAL = 8;
const EMPTY = -1;

export class SharedTerms {
  /** About how many tokens the text has. The memory that we and the solver need follows it. */
  size = 0;
  private readonly heads: string[] = [...OPERATORS];
  private readonly words = new Words();
  /** Open addressing, in pairs of a term and its hash. */
  private table = new Int32Array(1 << 8).fill(EMPTY);
  private entries = 0;

  /** A new literal. The caller keeps it, to use it again. */
  literal(text: string): SharedTerm {
    this.size += text.length >> 4;
    return this.add(this.heads.push(text) - 1, []);
  }

  /** The one term that applies `operator` to these operands. */
  apply(operator: Operator, operands: readonly SharedTerm[]): SharedTerm {
    const head = CODES[operator];
    let hash = head;
    for (let k = 0; k < operands.length; k++) hash = Math.imul((hash ^ (hash >>> 15)) + operands[k], 0x2c1b3c6d);
    hash ^= hash >>> 16;

    const { table } = this;
    const mask = table.length - 2;
    let slot = hash & mask;
    for (; table[slot] !== EMPTY; slot = (slot + 2) & mask) {
      if (table[slot + 1] === hash && this.is(table[slot], head, operands)) return table[slot];
    }
    const term = this.add(head, operands);
    table[slot] = term;
    table[slot + 1] = hash;
    if (4 * ++this.entries > table.length) this.grow();
    return term;
  }

  /** The conjunction of `conjuncts`, one a line, inside the `let`s that it needs. It can be asked for once. */
  text(conjuncts: ReadonlySet<SharedTerm>): string {
    const { data, length } = this.words;
    const levels: string[][] = [];
    let names = 0;
    for (const term of conjuncts) data[term + USES]++;
    for (let term = 0, end; term < length; term = end) {
      end = term + OPERANDS + data[term + ARITY];
      for (let at = term + OPERANDS; at < end; at++) {
        data[term + DEPTH] = Math.max(data[term + DEPTH], data[data[at] + DEPTH]);
      }
      const isShort = data[term + ARITY] === 0 && this.heads[data[term + HEAD]].length <= SHORT_LITERAL;
      if (data[term + USES] < 2 || isShort) continue;
      // No symbol of SMT-LIB starts with `?`, so a name shadows nothing.
      const name = `?${(names++).toString(36)}`;
      (levels[data[term + DEPTH]++] ??= []).push(`(${name} ${this.print(term)})`);
      data[term + NAME] = this.heads.push(name) - 1;
    }
    const lets = levels.map((bindings) => `(let (\n${bindings.join("\n")})\n`);
    const lines = Array.from(conjuncts, (term) => this.print(term));
    const body = lines.length > 1 ? `(and\n${lines.join("\n")})` : (lines[0] ?? "true");
    return lets.join("") + body + ")".repeat(lets.length);
  }

  private print(term: SharedTerm): string {
    const { data } = this.words;
    if (data[term + NAME] !== 0) return this.heads[data[term + NAME]];
    const arity = data[term + ARITY];
    if (arity === 0) return this.heads[data[term + HEAD]];
    const parts = [this.heads[data[term + HEAD]]];
    for (let k = 0; k < arity; k++) parts.push(this.print(data[term + OPERANDS + k]));
    return `(${parts.join(" ")})`;
  }

  private is(term: SharedTerm, head: number, operands: readonly SharedTerm[]): boolean {
    const { data } = this.words;
    if (data[term + HEAD] !== head || data[term + ARITY] !== operands.length) return false;
    for (let k = 0; k < operands.length; k++) if (data[term + OPERANDS + k] !== operands[k]) return false;
    return true;
  }

  private add(head: number, operands: readonly SharedTerm[]): SharedTerm {
    const { words } = this;
    const term = words.length;
    words.push(head);
    words.push(operands.length);
    while (words.length < term + OPERANDS) words.push(0);
    for (const operand of operands) {
      words.push(operand);
      words.data[operand + USES]++;
    }
    this.size += 3 + operands.length;
    return term;
  }

  private grow(): void {
    const old = this.table;
    const table = (this.table = new Int32Array(4 * old.length).fill(EMPTY));
    const mask = table.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === EMPTY) continue;
      let slot = old[from + 1] & mask;
      while (table[slot] !== EMPTY) slot = (slot + 2) & mask;
      table[slot] = old[from];
      table[slot + 1] = old[from + 1];
    }
  }
}
