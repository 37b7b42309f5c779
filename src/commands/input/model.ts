/** A certificate about the user's own model: one that a solver makes of it, or one from elsewhere that is tied to it. */
import { mkdtemp, rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { ontoModel } from "../../certificate/rewrite/onto-model.js";
import { readModel } from "../../problem/read/read.js";
import { paced } from "../../support/pace.js";
import { solveModel } from "../../tools/scip/scip.js";
import { checkNatively, fromCertificate } from "./certificate.js";
import type { Found, OpenOptions, Source } from "./types.js";

export async function aboutModel(found: Omit<Found, "notes">, source: Source, options: OpenOptions): Promise<Found> {
  const { problem: model, warnings: notes } = await readModel(source, options);
  if (found.fault) return { ...found, notes };
  const tied = await paced(ontoModel(found.certificate, model), options, "matching the model", found.certificate.size);
  if ("fault" in tied) return { ...found, notes, fault: tied.fault };
  const judgement = options.precheck === false ? {} : await checkNatively(tied.certificate, options);
  return { hash: found.hash, remarks: found.remarks, certificate: tied.certificate, ...judgement, model, notes };
}

export async function fromModel(source: Source, options: OpenOptions): Promise<Found> {
  const folder = await mkdtemp(path.join(os.tmpdir(), "vipr2lean-scip-"));
  try {
    const { certificate, warnings } = await solveModel(source, folder, options);
    const found = await fromCertificate(certificate, options);
    return { ...found, notes: [...warnings, ...found.notes] };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
