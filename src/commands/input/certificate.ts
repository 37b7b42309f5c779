/** A certificate from a file: read, checked, and set against the model that it came from. */
import { existsSync } from "node:fs";
import { companionOf } from "../../certificate/origin/companions.js";
import { compareWithOriginal } from "../../certificate/origin/original.js";
import { readCertificate, readPacked } from "../../certificate/read/read.js";
import { certificateOf } from "../../certificate/store/packed.js";
import type { Certificate } from "../../certificate/types.js";
import { judge, type Judgement } from "../../check/validity.js";
import type { Control } from "../../support/control.js";
import { paced } from "../../support/pace.js";
import { malformed, Stop } from "../../support/report.js";
import { sourceName } from "../../support/source.js";
import type { Found, OpenOptions } from "./types.js";

const NEVER_WRITTEN =
  "there is no such file, though SCIP's _ori file is there. SCIP writes no certificate when presolving alone solves " +
  'a model or finds it infeasible. Solve it with presolving/maxrounds = 0, or run "vipr2lean prove MODEL.lp".';

export const checkNatively = ({ packed }: Certificate, control: Control): Promise<Judgement> =>
  paced(judge(packed), control, "checking", packed.rows.size);

async function read(file: string, options: OpenOptions): Promise<Pick<Found, "certificate" | "hash">> {
  if (companionOf(file) && !existsSync(file)) throw malformed(`${sourceName(file)}: ${NEVER_WRITTEN}`);
  if (options.hashed) return readCertificate(file, options);
  return { certificate: certificateOf(await readPacked(file, options)), hash: "" };
}

async function filledIn(certificate: Certificate, control: Control): Promise<Certificate> {
  const { fillIncompleteRows } = await import("./incomplete.js");
  return certificateOf(await paced(fillIncompleteRows(certificate), control, "finding multipliers", certificate.size));
}

export async function fromCertificate(file: string, options: OpenOptions): Promise<Found> {
  const { certificate: asWritten, hash } = await read(file, options);
  const certificate = options.takeIncomplete ? await filledIn(asWritten, options) : asWritten;
  const { stray, uncompleted } = certificate.packed;
  // No other checker can be shown why a weak row was not completed, or decide whether stray text may be passed over.
  const mustCheck = options.precheck !== false || uncompleted || stray;
  const judgement = mustCheck ? await checkNatively(certificate, options) : {};
  if (stray && judgement.fault) throw new Stop(stray);
  const remarks = stray
    ? [
        `The text from line ${stray.line} on, after the last declared row, is stray and was ignored. The declared rows prove the claim.`,
      ]
    : [];
  const found = { certificate, hash, ...judgement, remarks };
  if (options.model !== undefined) return (await import("./model.js")).aboutModel(found, options.model, options);
  const { maximised, offset, warnings } = await compareWithOriginal(file, certificate, options);
  return { ...found, maximised, offset, notes: warnings };
}
