/** The page's data, unpacked. A row is parsed when it is first asked for, so that opening costs little for each. */
import { ratio, type Ratio } from "../../exact/ratio.js";
import { termsOf, type Terms } from "../../exact/terms.js";
import type { Row } from "../../problem/types.js";
import type { Numeral, Pairs, RowKind, RowRecord, SetCode, Summary } from "../data.js";

/** A row without its name. */
export type Linear = Omit<Row, "name">;

export interface PageRow extends Row {
  readonly index: number;
  readonly kind: RowKind;
  readonly isObjective: boolean;
  /** Absent if it was left out. */
  readonly reason?: Pairs;
  readonly line: number;
  readonly needed: boolean;
  /** Whether it depends on a `sol` row. */
  readonly cutOff: boolean;
  readonly node: number;
  /** How many rows cite it, kept or not. */
  readonly citerCount: number;
  citers(): number[];
  assumptions(): number[];
}

export function numberOf(numeral: Numeral): Ratio {
  const [n, d = "1"] = String(numeral).split("/");
  return ratio(BigInt(n), BigInt(d));
}

export const entriesIn = (pairs: Pairs): [index: number, value: Ratio][] =>
  Array.from({ length: pairs.length / 2 }, (_, i) => [Number(pairs[2 * i]), numberOf(pairs[2 * i + 1])]);

export const termsIn = (pairs: Pairs): Terms => termsOf(entriesIn(pairs));

const NEWLINE = 10;
const ROWS_REMEMBERED = 5000;

export class Proof {
  readonly summary: Summary;
  readonly objective: Terms;
  /** Where each line starts. */
  private readonly starts = [0];
  private readonly lineOf = new Map<number, number>();
  private readonly rows = new Map<number, PageRow>();

  constructor(private readonly bytes: Uint8Array) {
    for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) this.starts.push(at + 1);
    this.summary = this.parse(this.starts.length - 1) as Summary;
    this.summary.kept.forEach((index, line) => this.lineOf.set(index, line));
    this.objective = termsIn(this.summary.objective);
  }

  static async unpack(base64: string): Promise<Proof> {
    const binary = atob(base64);
    const packed = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) packed[i] = binary.charCodeAt(i);
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Proof(new Uint8Array(await new Response(stream).arrayBuffer()));
  }

  /** Absent if there is no such row, or it was left out. */
  row(index: number | undefined): PageRow | undefined {
    const line = index === undefined ? undefined : this.lineOf.get(index);
    if (line === undefined) return undefined;
    if (this.rows.size > ROWS_REMEMBERED) this.rows.clear();
    if (!this.rows.has(line)) this.rows.set(line, this.decode(line));
    return this.rows.get(line);
  }

  /** The nearest kept row before or after a kept one. */
  neighbour(index: number, step: 1 | -1): number | undefined {
    return this.summary.kept[this.lineOf.get(index)! + step];
  }

  private parse(line: number): unknown {
    return JSON.parse(new TextDecoder().decode(this.bytes.subarray(this.starts[line], this.starts[line + 1])));
  }

  private members(set: SetCode, list: number[] = []): number[] {
    const { unions } = this.summary;
    if (set < 0) list.push(-1 - set);
    else if (set > 0) this.members(unions[2 * set - 1], this.members(unions[2 * set - 2], list));
    return list;
  }

  private decode(line: number): PageRow {
    const record = this.parse(line) as RowRecord;
    const [kind, sign, rhs, pairs, reason, fileLine, cutOff, assumptions, node, citerCount, gaps] = record;
    let lhs = pairs ? undefined : this.objective;
    return {
      index: this.summary.kept[line],
      name: this.summary.names[line],
      kind,
      sign,
      rhs: numberOf(rhs),
      get lhs() {
        return (lhs ??= termsIn(pairs!));
      },
      isObjective: !pairs,
      reason: reason ?? undefined,
      line: fileLine,
      needed: !!this.summary.needed[line],
      cutOff: !!cutOff,
      node,
      citerCount,
      citers() {
        let citer = 0;
        return gaps.map((gap) => (citer += gap));
      },
      assumptions: () => this.members(assumptions),
    };
  }
}

/** The one proof that the page shows. */
export const proof = await Proof.unpack(document.getElementById("data")!.textContent!);
export const { summary } = proof;
