/**
 * How the problem in one of SCIP's certificates stands to the model that SCIP was given. Beside `F` it writes `F_ori`,
 * which holds that model, its best solution, and that solution's value with the objective's constant.
 */
import { existsSync } from "node:fs";
import type { Control } from "../support/control.js";
import { Stop } from "../support/report.js";
import { certificateOf } from "./store/packed.js";
import { add, format, negate, subtract, type Ratio } from "../exact/ratio.js";
import { readPacked, type ReadOptions } from "./read/read.js";
import { relate } from "../problem/same-problem.js";
import type { Certificate } from "./types.js";
import { dot } from "../exact/terms.js";

export interface Origin {
  /** The model maximises, and the certificate minimises its negated objective. */
  readonly maximised: boolean;
  /** The constant in the model's objective, if it has one. The certificate leaves it out. */
  readonly offset?: Ratio;
  /** They name no path, since they go into the export. */
  readonly warnings: string[];
}

const REMEDY =
  'To prove the model as given, run "vipr2lean prove MODEL.lp", or solve it with presolving/maxrounds = 0 and ' +
  "misc/scaleobj = FALSE.";

const UNCOMPARED =
  "SCIP negates an objective that is maximised and drops its constant, and by default it simplifies the problem too, " +
  "so the optimum here may not be your model's.";

/** Either file may have been compressed since SCIP wrote it. */
export function companionOf(file: string): string | undefined {
  const plain = file.replace(/\.gz$/i, "");
  return file === "-" ? undefined : [`${file}_ori`, `${plain}_ori`, `${plain}_ori.gz`].find((path) => existsSync(path));
}

const isFromScip = ({ problem: { variables } }: Certificate): boolean =>
  variables.length > 0 && variables.every((name) => name.startsWith("t_"));

/** SCIP gives it as the upper bound, whichever way the model optimises. */
const bestValue = ({ claim, solutions }: Certificate): Ratio | undefined =>
  claim.kind === "range" && solutions.length === 1 ? claim.upper : undefined;

function compare(certificate: Certificate, original: Certificate): Origin {
  const best = bestValue(original);
  const relation = relate(certificate.problem, original.problem);
  if ("difference" in relation) {
    const value = best ? ` SCIP's best solution of the model has the value ${format(best)}.` : "";
    const warning = `The theorem is about the presolved problem, which is not the model in SCIP's _ori file: ${relation.difference}.`;
    return { maximised: false, warnings: [`${warning}${value} ${REMEDY}`] };
  }

  const maximised = relation.negated;
  const offset = best && subtract(best, dot(original.problem.objective, original.solutions[0].values));
  if (!offset || offset.n === 0n || certificate.claim.kind === "infeasible") return { maximised, warnings: [] };
  const { lower, upper } = certificate.claim;
  const bounds = maximised ? [upper, lower].map((bound) => bound && negate(bound)) : [lower, upper];
  const [from, to] = bounds.map((bound, side) => (bound ? format(add(bound, offset)) : ["-inf", "inf"][side]));
  const warning =
    `The model's objective has the constant ${format(offset)}, which the certificate and the theorem leave out. With it, ` +
    `the model's optimum ${from === to ? `is ${from}` : `lies between ${from} and ${to}`}.`;
  return { maximised, offset, warnings: [warning] };
}

export async function compareWithOriginal(
  file: string,
  certificate: Certificate,
  options: ReadOptions & Control = {},
): Promise<Origin> {
  const companion = companionOf(file);
  if (!companion) {
    // "Infeasible" reads the same for the model. A number could be taken for the model's optimum.
    const warning = `This looks like SCIP's certificate, and no _ori file lies beside it. ${UNCOMPARED} ${REMEDY}`;
    return {
      maximised: false,
      warnings: isFromScip(certificate) && certificate.claim.kind === "range" ? [warning] : [],
    };
  }
  try {
    return compare(
      certificate,
      certificateOf(await readPacked(companion, { ...options, strict: false, sumRepeats: true })),
    );
  } catch (error) {
    if (!(error instanceof Stop) || error.report.verdict !== "malformed") throw error;
    const place = error.report.line === undefined ? "" : ` at line ${error.report.line}`;
    const warning = `SCIP's _ori file is malformed${place}, so the problem was not compared with the model. ${UNCOMPARED}`;
    return { maximised: false, warnings: [warning] };
  }
}
