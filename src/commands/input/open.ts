/** The one way in, so that every command says the same about one file. */
import { invalidReport } from "../../check/fault.js";
import { statedClaim, type DirectedClaim } from "../../problem/claim.js";
import { parseExpectation, unmetExpectation } from "../../problem/expect.js";
import { isModel } from "../../problem/read/format.js";
import { malformed, Stop, type Report } from "../../support/report.js";
import { fromCertificate } from "./certificate.js";
import type { Found, OpenOptions, Source } from "./types.js";

export interface Input extends Found {
  /** How messages call the source. */
  readonly file: string;
  /** In the user's terms. */
  readonly stated: DirectedClaim & { readonly words: string };
  /** For a report: the notes and the remarks, or nothing if there are none. */
  readonly warnings?: readonly string[];
  /** Why no command may go on: the certificate is invalid, falls short of `expect`, or was left unfinished. */
  readonly refusal?: Report;
}

export const isCertificate = (source: Source): source is string => typeof source === "string" && !isModel(source);

async function find(source: Source, options: OpenOptions): Promise<Found> {
  if (isCertificate(source)) return fromCertificate(source, options);
  if (options.model !== undefined) throw malformed("--model goes beside a certificate, and this is a model already.");
  return (await import("./model.js")).fromModel(source, options);
}

/** Throws `Stop` only if there is no certificate to speak of. */
export async function openInput(source: Source, options: OpenOptions): Promise<Input> {
  const expected = parseExpectation(options.expect);
  if (![undefined, "builtin", "scip"].includes(options.solver)) throw malformed("the solver is builtin or scip.");
  const found = await find(source, options);
  const { certificate, fault, notes, remarks } = found;
  const file = typeof source === "string" ? source : "the model";
  const stated = statedClaim({ direction: certificate.problem.direction, claim: certificate.claim }, found);
  const warnings = notes.length + remarks.length > 0 ? [...notes, ...remarks] : undefined;

  const refusalOf = (): Report | undefined => {
    if (fault) return invalidReport(file, fault);
    const about = { claim: stated.words, ...(warnings && { warnings }) };
    if (found.unfinished) {
      const message = `the solver did not finish in time. So far, ${stated.words}. Raise --timeout to wait longer.`;
      return { verdict: "undecided", message, ...about };
    }
    const unmet = unmetExpectation(stated, expected);
    const line = isCertificate(source) ? certificate.packed.lines?.RTP : undefined;
    return unmet && { ...invalidReport(file, { failsAt: "RTP", line, message: unmet.message }), ...about };
  };
  return { ...found, file, stated, warnings, refusal: refusalOf() };
}

/** For a command that goes on from the certificate. */
export async function requireInput(source: Source, options: OpenOptions): Promise<Input> {
  const input = await openInput(source, options);
  if (input.refusal) throw new Stop(input.refusal);
  return input;
}

/** What a report says of the input itself. */
export const aboutInput = ({ stated, warnings }: Input): { claim: string; warnings?: readonly string[] } => ({
  claim: stated.words,
  ...(warnings && { warnings }),
});
