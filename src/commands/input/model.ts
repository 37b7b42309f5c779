/** A certificate about the user's own model: one that a solver makes of it, or one from elsewhere that is tied to it. */
import { ontoModel } from "../../certificate/rewrite/onto-model.js";
import { modelFromObject } from "../../problem/read/object.js";
import { readModel, type ReadModel } from "../../problem/read/read.js";
import { paced } from "../../support/pace.js";
import { Stop } from "../../support/report.js";
import { checkNatively } from "./certificate.js";
import type { Found, OpenOptions, Source } from "./types.js";

const read = async (source: Source, options: OpenOptions): Promise<ReadModel> =>
  typeof source === "string" ? readModel(source, options) : modelFromObject(source, options);

/** A fault of the certificate itself comes first, since it is then named by the file's own row numbers. */
export async function aboutModel(found: Omit<Found, "notes">, source: Source, options: OpenOptions): Promise<Found> {
  const { problem: model, warnings: notes } = await read(source, options);
  if (found.fault) return { ...found, notes };
  const tied = await paced(ontoModel(found.certificate, model), options, "matching the model", found.certificate.size);
  if ("fault" in tied) return { ...found, notes, fault: tied.fault };
  const judgement = options.precheck === false ? {} : await checkNatively(tied.certificate, options);
  return { hash: found.hash, remarks: found.remarks, certificate: tied.certificate, ...judgement, model, notes };
}

export async function fromModel(source: Source, options: OpenOptions): Promise<Found> {
  const { problem: model, warnings: notes, hash } = await read(source, options);
  const { certify } = await import("./solvers.js");
  try {
    return { ...(await certify(model, options)), model, notes, hash };
  } catch (error) {
    // How the model was read may be why it has no certificate.
    if (!(error instanceof Stop) || notes.length === 0) throw error;
    throw new Stop({ ...error.report, warnings: [...notes, ...(error.report.warnings ?? [])] });
  }
}
