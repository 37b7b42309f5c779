/** `info`: what a certificate holds, and what proving it would cost. */
import { claimInWords } from "../problem/claim.js";
import { compareWithOriginal } from "../certificate/original.js";
import { paced } from "../support/pace.js";
import { certificateOf, type Packed } from "../certificate/store/packed.js";
import { readPacked, type ReadOptions } from "../certificate/read/read.js";
import { neededRows, trim } from "../certificate/rewrite/trim.js";
import type { Certificate, Reason } from "../certificate/types.js";
import { invalidReport } from "../check/fault.js";
import { judge } from "../check/validity.js";
import { kernelSeconds } from "../export/kernel/cost.js";
import type { Tactic } from "../export/types.js";
import { writtenSeconds } from "../export/written/cost.js";
import type { Control } from "../support/control.js";
import { reporting, type Report } from "../support/report.js";
import { table } from "../support/table.js";

export interface Facts {
  readonly variables: number;
  readonly integerVariables: number;
  /** The problem's rows, its bounds included. */
  readonly constraints: number;
  readonly nonzeros: number;
  /** In words. */
  readonly claim: string;
  readonly solutions: number;
  readonly derived: number;
  /** A weak row counts as `lin`. */
  readonly reasons: Readonly<Record<Reason["kind"], number>>;
  /** The most splits that lie one within another. */
  readonly depth: number;
  /** If valid: how many derived rows the claim depends on. */
  readonly needed?: number;
  /** If valid: a rough estimate of Lean's time on one core, for each tactic. */
  readonly seconds?: Readonly<Record<Tactic, number>>;
}

/** The facts are there unless the file could not be read. */
export interface InfoReport extends Report, Partial<Facts> {}

function derivationFacts({ rows, given }: Packed): Pick<Facts, "derived" | "reasons" | "depth"> {
  const reasons = { asm: 0, lin: 0, rnd: 0, uns: 0, sol: 0 };
  const depths = new Int32Array(rows.size);
  let depth = 0;
  for (let index = given; index < rows.size; index++) {
    const { kind, words, lhsEnd, reasonEnd, stride } = rows.at(index);
    reasons[kind in reasons ? (kind as Reason["kind"]) : "lin"]++;
    for (let i = lhsEnd; i < reasonEnd; i += stride) depths[index] = Math.max(depths[index], depths[words[i]] ?? 0);
    if (kind === "uns") depth = Math.max(depth, ++depths[index]);
  }
  return { derived: rows.size - given, reasons, depth };
}

function factsOf(packed: Packed, maximised: boolean): Facts {
  let nonzeros = 0;
  for (let index = 0; index < packed.given; index++) {
    const row = packed.rows.at(index);
    const { lhsStart, lhsEnd } = row.isObjective ? packed.objective : row;
    nonzeros += (lhsEnd - lhsStart) / 2;
  }
  return {
    variables: packed.integer.length,
    integerVariables: packed.integer.filter(Boolean).length,
    constraints: packed.given,
    nonzeros,
    claim:
      claimInWords(packed, packed.claim) + (maximised ? ", for the negated objective of a model that maximises" : ""),
    solutions: packed.solutions.size,
    ...derivationFacts(packed),
  };
}

const secondsOf = (certificate: Certificate): Facts["seconds"] => ({
  kernel: Math.ceil(kernelSeconds(certificate)),
  decide: Math.ceil(writtenSeconds(certificate, "decide")),
  smt: Math.ceil(writtenSeconds(certificate, "smt")),
});

function duration(seconds: number): string {
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

function describe(facts: Facts): string {
  const list = (values: object, show: (value: number) => string): string =>
    Object.entries(values)
      .map(([name, value]) => `${name} ${show(value)}`)
      .join(", ");
  const lines = [
    ["claim", facts.claim],
    ["variables", `${facts.variables}, of which ${facts.integerVariables} integer`],
    ["constraints", `${facts.constraints}, bounds included, with ${facts.nonzeros} nonzeros`],
    ["solutions", `${facts.solutions}`],
    ["derived rows", `${facts.derived}: ${list(facts.reasons, String)}`],
    ["tree depth", `${facts.depth}`],
  ];
  if (facts.seconds) {
    lines.push(
      ["needed rows", `${facts.needed}`],
      ["expected cost", `${list(facts.seconds, duration)} (roughly, on one core)`],
    );
  }
  return table(lines);
}

/** Checks the certificate natively too, since only a valid one has rows that its claim needs. */
export const info = (file: string, options: ReadOptions & Control = {}): Promise<InfoReport> =>
  reporting(async () => {
    const packed = await readPacked(file, options);
    const { fault, proving } = await paced(judge(packed), options, "checking", packed.rows.size);
    const { warnings, maximised } = await compareWithOriginal(file, certificateOf(packed), options);
    let facts = factsOf(packed, maximised);
    if (!fault) {
      const needed = neededRows(packed, proving).reduce((count, bit) => count + bit, 0) - packed.given;
      facts = { ...facts, needed, seconds: secondsOf(certificateOf(options.strict ? packed : trim(packed, proving))) };
    }
    const report: Report = fault ? invalidReport(file, fault) : { verdict: "valid", message: "by the native check" };
    return { ...report, message: `${report.message}\n${describe(facts)}`, ...facts, warnings };
  });
