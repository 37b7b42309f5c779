/** A dense simplex tableau in doubles: each basic variable as a combination of the nonbasic ones. */

const NEGLIGIBLE = 1e-13;

export class Tableau {
  /** `basic[i] = Σ lines[i][k]·nonbasic[k]`. */
  lines: Float64Array[] = [];
  basic: number[] = [];
  readonly nonbasic: Int32Array;
  /** For each line, 1 plus the sum of its squares. */
  norms: number[] = [];
  /** Combinations that pivots keep up to date, and that never leave: the objectives. */
  costs: Float64Array[] = [];
  work = 0;
  /** The places and values of the pivot line that are not zero. */
  private readonly support: Int32Array;
  private readonly packed: Float64Array;
  /** Between `mark` and `rollBack`: the lines that pivots have changed, as they were. */
  private saved?: Map<number, Float64Array>;
  private readonly spare: Float64Array[] = [];

  constructor(readonly width: number) {
    this.nonbasic = Int32Array.from({ length: width }, (_, k) => k);
    this.support = new Int32Array(width);
    this.packed = new Float64Array(width);
  }

  append(variable: number, line: Float64Array): void {
    let norm = 1;
    for (let k = 0; k < line.length; k++) norm += line[k] * line[k];
    this.lines.push(line);
    this.basic.push(variable);
    this.norms.push(norm);
  }

  /**
   * Exchanges the variable of line `p` with the nonbasic one at `q`. Between `mark` and its undoing, variables that cannot
   * move do not matter, and the places of those that are `fixed` are left stale.
   */
  pivot(p: number, q: number, fixed?: Uint8Array): void {
    const { lines, norms, support, packed, nonbasic, width } = this;
    const pivotLine = this.writable(p);
    const inverse = 1 / pivotLine[q];
    pivotLine[q] = -1;
    let count = 0;
    let norm = 1;
    for (let k = 0; k < width; k++) {
      if (pivotLine[k] === 0) continue;
      const a = -pivotLine[k] * inverse;
      if (k !== q && (Math.abs(a) < NEGLIGIBLE || (fixed !== undefined && fixed[nonbasic[k]] === 1))) pivotLine[k] = 0;
      else {
        pivotLine[k] = a;
        norm += a * a;
        packed[count] = a;
        support[count++] = k;
      }
    }
    norms[p] = norm;
    for (let i = 0; i < lines.length; i++) {
      if (i === p || lines[i][q] === 0) continue;
      if (Math.abs(lines[i][q]) < NEGLIGIBLE) lines[i][q] = 0;
      else norms[i] = Math.max(1, norms[i] + this.substitute(this.writable(i), q, count, norm - 1));
    }
    for (const cost of this.costs) this.substitute(cost, q, count, 0);
    [this.basic[p], this.nonbasic[q]] = [this.nonbasic[q], this.basic[p]];
    this.work += 10 * (width + lines.length);
  }

  /** Returns what undoes every pivot from now on. */
  mark(): () => void {
    const [basic, nonbasic, norms] = [this.basic.slice(), this.nonbasic.slice(), this.norms.slice()];
    const costs = this.costs.map((cost) => cost.slice());
    const saved = (this.saved = new Map<number, Float64Array>());
    return () => {
      for (const [i, line] of saved) {
        this.spare.push(this.lines[i]);
        this.lines[i] = line;
      }
      this.nonbasic.set(nonbasic);
      [this.basic, this.norms, this.costs, this.saved] = [basic, norms, costs, undefined];
    };
  }

  private writable(i: number): Float64Array {
    if (this.saved && !this.saved.has(i)) {
      const copy = this.spare.pop() ?? new Float64Array(this.width);
      copy.set(this.lines[i]);
      this.saved.set(i, this.lines[i]);
      this.lines[i] = copy;
      this.work += 50 + this.width / 4;
    }
    return this.lines[i];
  }

  /** Returns the change in the line's sum of squares. */
  private substitute(line: Float64Array, q: number, count: number, squares: number): number {
    const { support, packed } = this;
    const times = line[q];
    let product = 0;
    line[q] = 0;
    for (let s = 0; s < count; s++) {
      const k = support[s];
      const old = line[k];
      const a = packed[s];
      product += old * a;
      line[k] = old + times * a;
    }
    this.work += 10 + 2 * count;
    return times * (2 * product + times * (squares - 1));
  }
}
