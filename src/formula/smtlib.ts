/** φ as SMT-LIB 2. Nothing is evaluated here: repeats are shared, and true flags are left out of conjunctions. */
import { abs, type Fraction, type Ratio } from "../exact/ratio.js";
import { codePoint } from "../support/text.js";
import { SharedTerms, type Operator, type SharedTerm } from "./smtlib-terms.js";
import type { Atom, Formula, Product, Relation, Term } from "./tree.js";

const OPERATOR: Readonly<Record<Relation, Operator>> = {
  "<": "<",
  "≤": "<=",
  "=": "=",
  "≠": "distinct",
  "≥": ">=",
  ">": ">",
};

/** The most terms in one chain of equalities, which is one line. */
const CHAIN_LENGTH = 32;
/** A solver takes a chain apart again, so each link costs it the memory of `(= a b)`. */
const EQUALITY_TOKENS = 5;

const PREAMBLE = "(set-option :print-success false)\n(set-logic QF_LIRA)\n";

/** One line of printable ASCII, so that no name can end the comment. */
const comment = (text: string): string => `; ${text.replace(/[^ -~]|\\/gu, codePoint)}\n`;

function cached<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** A file that asserts the conjunction of the formulas added to it. It is `sat` exactly when they all hold. */
export class SmtScript {
  readonly terms = new SharedTerms();
  private readonly conjuncts = new Set<SharedTerm>();
  /** For a term, those that must equal it. */
  private readonly equals = new Map<SharedTerm, Set<SharedTerm>>();
  private equalityCount = 0;
  /** By hexadecimal digits: V8 hashes a `bigint` by its low word alone, and solvers write many powers of two. */
  private readonly wholes = new Map<string, SharedTerm>();
  private readonly numbers = new Map<Ratio, SharedTerm>();
  private readonly indices = new Map<number, SharedTerm>();
  private readonly firstCiters = new Map<number, number>();
  private readonly true = this.terms.literal("true");
  private readonly false = this.terms.literal("false");
  readonly zero = this.whole(0n);

  /** About how many tokens it has so far. */
  get size(): number {
    return this.terms.size + EQUALITY_TOKENS * this.equalityCount;
  }

  add(formula: Formula): this {
    if (typeof formula === "object" && formula.kind === "all") for (const part of formula.parts) this.add(part);
    else if (typeof formula === "object" && formula.kind === "less") this.assertEarlier(formula.left, formula.right);
    else if (formula !== true) this.assert(this.formula(formula));
    return this;
  }

  assert(term: SharedTerm): void {
    this.conjuncts.add(term);
  }

  /** Terms that must equal the same one are written as a chain, `(= a b c)`, which halves the words around them. */
  assertEqual(found: SharedTerm, wanted: SharedTerm): void {
    let equals = this.equals.get(wanted);
    if (!equals) this.equals.set(wanted, (equals = new Set()));
    this.equalityCount -= equals.size;
    this.equalityCount += equals.add(found).size;
  }

  /** Once a row is asserted to come before the first row that cites it, nothing is gained by naming the later ones. */
  assertEarlier(left: number, right: number): void {
    if ((this.firstCiters.get(left) ?? Infinity) <= right) return;
    this.firstCiters.set(left, right);
    this.assert(this.terms.apply("<", [this.index(left), this.index(right)]));
  }

  rounded(term: SharedTerm, rounding: "floor" | "ceil"): SharedTerm {
    const { terms } = this;
    const floor = (of: SharedTerm): SharedTerm => terms.apply("to_real", [terms.apply("to_int", [of])]);
    return rounding === "floor" ? floor(term) : terms.apply("-", [floor(terms.apply("-", [term]))]);
  }

  fraction({ n, d }: Fraction): SharedTerm {
    return d === 1n ? this.whole(n) : this.terms.apply("/", [this.whole(n), this.whole(d)]);
  }

  /** Ends the script. `title` is any text, and becomes a comment. */
  bytes(title: string): Buffer {
    for (const [wanted, equals] of this.equals) {
      const found = [...equals];
      for (let i = 0; i < found.length; i += CHAIN_LENGTH) {
        this.assert(this.terms.apply("=", [...found.slice(i, i + CHAIN_LENGTH), wanted]));
      }
    }
    const assertion = `(assert\n${this.terms.text(this.conjuncts)})`;
    return Buffer.from(`${comment(title)}${PREAMBLE}${assertion}\n(check-sat)\n`, "latin1");
  }

  private formula(formula: Formula): SharedTerm {
    if (typeof formula === "boolean") return formula ? this.true : this.false;
    if (!("parts" in formula)) return this.atom(formula);
    const [operator, unit] = formula.kind === "all" ? ["and" as const, this.true] : ["or" as const, this.false];
    const parts = formula.parts.map((part) => this.formula(part)).filter((part) => part !== unit);
    return parts.length > 1 ? this.terms.apply(operator, parts) : (parts[0] ?? unit);
  }

  private atom(atom: Atom): SharedTerm {
    switch (atom.kind) {
      case "compare":
        return this.terms.apply(OPERATOR[atom.relation], [this.term(atom.left), this.term(atom.right)]);
      case "integer":
        return this.terms.apply("is_int", [this.term(atom.term)]);
      case "less":
        return this.terms.apply("<", [this.index(atom.left), this.index(atom.right)]);
    }
  }

  private index(k: number): SharedTerm {
    return cached(this.indices, k, () => this.terms.literal(k < 0 ? `(- ${BigInt(-k)})` : `${BigInt(k)}`));
  }

  private term({ sum, rounding }: Term): SharedTerm {
    return rounding ? this.rounded(this.sum(sum), rounding) : this.sum(sum);
  }

  private sum(products: readonly Product[]): SharedTerm {
    if (products.length <= 1) return products.length === 0 ? this.zero : this.product(products[0]);
    return this.terms.apply(
      "+",
      products.map((product) => this.product(product)),
    );
  }

  private product(product: Product): SharedTerm {
    const first = this.number(product[0]);
    return product.length === 1 ? first : this.terms.apply("*", [first, this.number(product[1])]);
  }

  /** Equal numbers are mostly one object, and an object is found much faster than a `bigint`. */
  private number(value: Ratio): SharedTerm {
    return cached(this.numbers, value, () => this.fraction(value));
  }

  /** As a decimal, since a numeral would have the sort `Int`. */
  private whole(n: bigint): SharedTerm {
    return cached(this.wholes, n.toString(16), () =>
      n < 0n ? this.terms.apply("-", [this.whole(abs(n))]) : this.terms.literal(`${n}.0`),
    );
  }
}
