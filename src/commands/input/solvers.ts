/** Which solver certifies a model, and what is said when one cannot. */
import { format } from "../../exact/ratio.js";
import { entriesOf, type Terms } from "../../exact/terms.js";
import type { Problem } from "../../problem/types.js";
import { Stop, undecided } from "../../support/report.js";
import { printable } from "../../support/text.js";
import { HOW_TO_GET_SCIP, solveWithScip } from "../../tools/scip/scip.js";
import { checkNatively } from "./certificate.js";
import type { Found, OpenOptions } from "./types.js";

type Certified = Pick<Found, "certificate" | "proving" | "remarks" | "unfinished" | "solver">;

const VALUES_SHOWN = 50;

function vectorText({ variables }: Problem, vector: Terms): string {
  const entries = entriesOf(vector);
  const shown = entries.slice(0, VALUES_SHOWN).map(([j, value]) => `${printable(variables[j])} = ${format(value)}`);
  if (entries.length > shown.length) shown.push(`and ${entries.length - shown.length} more`);
  else if (entries.length < variables.length) shown.push(shown.length > 0 ? "all others 0" : "all variables 0");
  return shown.join(", ");
}

const unboundedText = (model: Problem, point: Terms, ray: Terms): string =>
  `the model is unbounded, so it has no ${model.direction}imum to prove.\n` +
  `A feasible point: ${vectorText(model, point)}.\n` +
  `A ray, each step along which stays feasible and improves the objective: ${vectorText(model, ray)}.`;

async function builtin(model: Problem, options: OpenOptions, remarks: readonly string[]): Promise<Certified> {
  const solved = await (await import("../../solve/solve.js")).solveModel(model, options);
  if (solved.kind === "unbounded") {
    throw new Stop({ verdict: "undecided", message: unboundedText(model, solved.point, solved.ray) });
  }
  const { certificate, finished } = solved;
  // A partial proof is small, and its range would be lost if the time limit cut the check short.
  const { fault, proving } = await checkNatively(certificate, finished ? options : { ...options, signal: undefined });
  if (fault)
    throw undecided(`the built-in solver's certificate is invalid. That is a fault in vipr2lean: ${fault.message}`);
  return { certificate, proving, remarks, unfinished: !finished, solver: "builtin" };
}

/** The certificate is valid, and its problem is the model with its bounds as rows. */
export async function certify(model: Problem, options: OpenOptions): Promise<Certified> {
  const { solver, strict } = options;
  // SCIP's certificates seldom keep to the paper's rules, and the built-in solver's always do.
  if (solver === "builtin" || (strict && !solver)) return builtin(model, options, []);
  const outcome = await solveWithScip(model, { ...options, patient: solver === "scip" });
  if ("certificate" in outcome) {
    const { certificate, proving, kind } = outcome;
    return { certificate, proving, remarks: [], unfinished: kind === "stopped", solver: "scip" };
  }
  const { kind, reason } = outcome;
  if (kind === "absent" && solver) throw undecided(`${reason}. ${HOW_TO_GET_SCIP}; or use --solver builtin.`);
  if (kind === "failed" && solver)
    throw undecided(`${reason}.\nThat says nothing about the model. Try --solver builtin.`);
  const isNoted = kind !== "absent" || !!process.env.SCIP;
  return builtin(model, options, isNoted ? [`The built-in solver took SCIP's place: ${reason}.`] : []);
}
