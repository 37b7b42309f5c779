/**
 * φDER for `lin`, `rnd` and `uns` rows, from the stored rows straight to SMT-LIB terms. It says what `Phi.der` says,
 * without the tree of objects between, which would cost more than the solver does.
 */
import { smallCode, type Code } from "../certificate/store/numbers.js";
import type { Packed } from "../certificate/store/packed.js";
import type { StoredRow } from "../certificate/store/rows.js";
import { plus } from "../certificate/store/totals.js";
import { ZERO, type Fraction } from "../exact/ratio.js";
import type { Sign } from "../problem/types.js";
import type { Operator, SharedTerm } from "./smtlib-terms.js";
import type { SmtScript } from "./smtlib.js";

const RELATION: Readonly<Record<Sign, Operator>> = { 1: ">=", 0: "=", [-1]: "<=" };
/** How the right side stands to 0 in an absurdity. */
const ABSURD: Readonly<Record<Sign, Operator>> = { 1: ">", 0: "distinct", [-1]: "<" };
const ONE = smallCode(1);

export class DerivedRows {
  private readonly numbers = new Map<Code, SharedTerm>();
  /** The sum in hand: the products in each column, those of the right side, and the senses that it has met. */
  private readonly columns = new Map<number, SharedTerm[]>();
  private side: SharedTerm[] = [];
  private up = false;
  private down = false;
  /** The exact value of one column of the sum, that in which the row to be dominated has its first term. */
  private probe = { column: -1, value: ZERO as Fraction };

  constructor(
    private readonly packed: Packed,
    private readonly script: SmtScript,
  ) {}

  /**
   * Asserts φDER(k), but for the split of an `uns` row. It gives `false`, and asserts nothing, for a row of another
   * kind or one that cites a later row.
   */
  add(k: number): boolean {
    const { packed, script } = this;
    const row = packed.rows.at(k);
    const { kind, words, lhsEnd, reasonEnd, stride } = row;
    if (kind !== "lin" && kind !== "rnd" && kind !== "uns") return false;
    for (let i = lhsEnd; i < reasonEnd; i += stride) if (words[i] >= k) return false;
    for (let i = lhsEnd; i < reasonEnd; i += stride) script.assertEarlier(words[i], k);
    if (kind === "uns") {
      for (const branch of [words[lhsEnd], words[lhsEnd + 2]]) this.branch(packed.rows.at(branch), row);
      return true;
    }
    this.start(row);
    for (let i = lhsEnd; i < reasonEnd; i += 2) this.include(packed.rows.at(words[i]), words[i + 1]);
    if ((this.up && this.down) || (kind === "rnd" && this.sign === 0)) script.add(false);
    else this.dominates(row, kind === "rnd");
    return true;
  }

  private get sign(): Sign {
    return this.up ? 1 : this.down ? -1 : 0;
  }

  private lhsOf(row: StoredRow): StoredRow {
    return row.isObjective ? this.packed.objective : row;
  }

  private branch(branch: StoredRow, row: StoredRow): void {
    this.start(row);
    // Two rows that are both written with `OBJ` have one left side, which leaves their sides to be compared.
    const { lhsStart, lhsEnd } = this.packed.objective;
    if (branch.isObjective && row.isObjective && lhsStart < lhsEnd) {
      if (branch.sign !== row.sign && branch.sign !== 0) this.script.add(false);
      this.script.assert(this.script.terms.apply(RELATION[row.sign], [this.number(branch.rhs), this.number(row.rhs)]));
      return;
    }
    this.include(branch, ONE);
    this.dominates(row, false);
  }

  private start(row: StoredRow): void {
    const { words, lhsStart, lhsEnd } = this.lhsOf(row);
    this.columns.clear();
    this.side = [];
    this.up = this.down = false;
    this.probe = { column: lhsStart < lhsEnd ? words[lhsStart] : -1, value: ZERO };
  }

  private include(cited: StoredRow, multiplier: Code): void {
    const { columns, probe } = this;
    const { numbers } = this.packed;
    const sense = cited.sign * numbers.sign(multiplier);
    this.up ||= sense > 0;
    this.down ||= sense < 0;
    if (cited.rhs !== 0) this.side.push(this.product(multiplier, cited.rhs));
    const { words, lhsStart, lhsEnd } = this.lhsOf(cited);
    for (let i = lhsStart; i < lhsEnd; i += 2) {
      const product = this.product(multiplier, words[i + 1]);
      if (!columns.get(words[i])?.push(product)) columns.set(words[i], [product]);
      if (words[i] !== probe.column) continue;
      const [a, b] = [numbers.fraction(multiplier), numbers.fraction(words[i + 1])];
      probe.value = plus(probe.value, { n: a.n * b.n, d: a.d * b.d });
    }
  }

  /**
   * φDOM, and with `rounds` φRND. φDOM has two cases, of which the probed column leaves only one possible: the sum is
   * absurd if that column vanishes, and else has the row's left side. Asserting one case asks no less than φDOM does.
   */
  private dominates(row: StoredRow, rounds: boolean): void {
    const { script, columns, sign } = this;
    const { terms, zero } = script;
    const sum = (products: readonly SharedTerm[] = []): SharedTerm =>
      products.length > 1 ? terms.apply("+", products) : (products[0] ?? zero);
    const assertEqual = (a: SharedTerm, b: SharedTerm): void => script.assert(terms.apply("=", [a, b]));

    const { words, lhsStart, lhsEnd } = this.lhsOf(row);
    const mayAgree = lhsStart === lhsEnd || this.probe.value.n !== 0n;
    for (let i = lhsStart; mayAgree && i < lhsEnd; i += 2) {
      const wanted = this.number(words[i + 1]);
      assertEqual(sum(columns.get(words[i])), wanted);
      columns.delete(words[i]);
      if (rounds && this.packed.integer[words[i]]) script.assert(terms.apply("is_int", [wanted]));
      else if (rounds) script.add(false);
    }
    for (const products of columns.values()) assertEqual(sum(products), zero);

    const side = rounds ? script.rounded(sum(this.side), sign > 0 ? "ceil" : "floor") : sum(this.side);
    const cases: SharedTerm[] = [];
    if (mayAgree && (sign === row.sign || sign === 0)) {
      cases.push(terms.apply(RELATION[row.sign], [side, this.number(row.rhs)]));
    }
    if (lhsStart === lhsEnd || !mayAgree) cases.push(terms.apply(ABSURD[sign], [side, zero]));
    if (cases.length === 0) script.add(false);
    else script.assert(cases.length > 1 ? terms.apply("or", cases) : cases[0]);
  }

  /** A factor of 1 is left out. */
  private product(a: Code, b: Code): SharedTerm {
    if (a === ONE || b === ONE) return this.number(a === ONE ? b : a);
    return this.script.terms.apply("*", [this.number(a), this.number(b)]);
  }

  private number(code: Code): SharedTerm {
    let term = this.numbers.get(code);
    if (term === undefined) this.numbers.set(code, (term = this.script.fraction(this.packed.numbers.fraction(code))));
    return term;
  }
}
