/**
 * φDER for all but `sol` rows, from the stored rows straight to SMT-LIB terms. It says what `Phi.der` says,
 * without the tree of objects between, which would cost more than the solver does.
 */
import { smallCode, type Code } from "../certificate/store/numbers.js";
import type { Packed } from "../certificate/store/packed.js";
import type { StoredRow } from "../certificate/store/rows.js";
import { Totals } from "../certificate/store/totals.js";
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
  private readonly columns: (SharedTerm[] | undefined)[];
  private usedColumns: number[] = [];
  private side: SharedTerm[] = [];
  private up = false;
  private down = false;
  /** The exact value of one column of the sum, that in which the row to be dominated has its first term. */
  private readonly probe: Totals;
  private probedColumn = -1;

  constructor(
    private readonly packed: Packed,
    private readonly script: SmtScript,
  ) {
    this.columns = new Array<SharedTerm[] | undefined>(packed.variables.length).fill(undefined);
    this.probe = new Totals(1, packed.numbers);
  }

  /** Asserts φDER(k). It gives `false`, and asserts nothing, for a row of another kind or one that cites a later row. */
  add(k: number): boolean {
    const { packed, script } = this;
    const row = packed.rows.at(k);
    const { kind, words, lhsEnd, reasonEnd, stride } = row;
    if (kind === "asm") return true;
    if (kind !== "lin" && kind !== "rnd" && kind !== "uns") return false;
    for (let i = lhsEnd; i < reasonEnd; i += stride) if (words[i] >= k) return false;
    for (let i = lhsEnd; i < reasonEnd; i += stride) script.assertEarlier(words[i], k);
    if (kind === "uns") {
      for (let i = lhsEnd; i < reasonEnd; i += 2) this.branch(packed.rows.at(words[i]), row);
      this.split(packed.rows.at(words[lhsEnd + 1]), packed.rows.at(words[lhsEnd + 3]));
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

  /** φDIS. */
  private split(a: StoredRow, b: StoredRow): void {
    const { script } = this;
    const { terms } = script;
    const down = a.sign === -1 ? a : b;
    const up = a.sign === -1 ? b : a;
    if (down.sign !== -1 || up.sign !== 1) script.add(false);
    this.start(up);
    this.include(down, ONE);
    this.assertLhs(up, true);
    this.assertRestVanishes();
    const side = this.number(down.rhs);
    script.assert(terms.apply("is_int", [side]));
    script.assertEqual(terms.apply("+", [side, this.number(ONE)]), this.number(up.rhs));
  }

  private start(row: StoredRow): void {
    const { words, lhsStart, lhsEnd } = this.lhsOf(row);
    for (const column of this.usedColumns) this.columns[column] = undefined;
    this.usedColumns = [];
    this.side = [];
    this.up = this.down = false;
    this.probe.clear();
    this.probedColumn = lhsStart < lhsEnd ? words[lhsStart] : -1;
  }

  private include(cited: StoredRow, multiplier: Code): void {
    const { columns } = this;
    const { numbers } = this.packed;
    const sense = cited.sign * numbers.sign(multiplier);
    this.up ||= sense > 0;
    this.down ||= sense < 0;
    if (cited.rhs !== 0) this.side.push(this.product(multiplier, cited.rhs));
    const { words, lhsStart, lhsEnd } = this.lhsOf(cited);
    for (let i = lhsStart; i < lhsEnd; i += 2) {
      const product = this.product(multiplier, words[i + 1]);
      const column = words[i];
      if (!columns[column]?.push(product)) {
        columns[column] = [product];
        this.usedColumns.push(column);
      }
      if (column === this.probedColumn) this.probe.addProduct(0, multiplier, words[i + 1]);
    }
  }

  /**
   * φDOM, and with `rounds` φRND. φDOM has two cases, of which the probed column leaves only one possible: the sum is
   * absurd if that column vanishes, and else has the row's left side. Asserting one case asks no less than φDOM does.
   */
  private dominates(row: StoredRow, rounds: boolean): void {
    const { script, sign } = this;
    const { terms, zero } = script;
    const { lhsStart, lhsEnd } = this.lhsOf(row);
    const mayAgree = lhsStart === lhsEnd || !this.probe.isZero(0);
    if (mayAgree) this.assertLhs(row, rounds);
    this.assertRestVanishes();

    const side = rounds ? script.rounded(this.sum(this.side), sign > 0 ? "ceil" : "floor") : this.sum(this.side);
    const cases: SharedTerm[] = [];
    if (mayAgree && (sign === row.sign || sign === 0)) {
      cases.push(terms.apply(RELATION[row.sign], [side, this.number(row.rhs)]));
    }
    if (lhsStart === lhsEnd || !mayAgree) cases.push(terms.apply(ABSURD[sign], [side, zero]));
    if (cases.length === 0) script.add(false);
    else script.assert(cases.length > 1 ? terms.apply("or", cases) : cases[0]);
  }

  /** That the sum has each of the row's coefficients, and perhaps that they are integral. It uses those columns up. */
  private assertLhs(row: StoredRow, integral: boolean): void {
    const { script, columns } = this;
    const { words, lhsStart, lhsEnd } = this.lhsOf(row);
    for (let i = lhsStart; i < lhsEnd; i += 2) {
      const wanted = this.number(words[i + 1]);
      script.assertEqual(this.sum(columns[words[i]]), wanted);
      columns[words[i]] = undefined;
      if (integral && this.packed.integer[words[i]]) script.assert(script.terms.apply("is_int", [wanted]));
      else if (integral) script.add(false);
    }
  }

  private assertRestVanishes(): void {
    for (const column of this.usedColumns) {
      const products = this.columns[column];
      if (products) this.script.assertEqual(this.sum(products), this.script.zero);
    }
  }

  private sum(products: readonly SharedTerm[] | undefined): SharedTerm {
    if (!products || products.length === 0) return this.script.zero;
    return products.length > 1 ? this.script.terms.apply("+", products) : products[0];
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
