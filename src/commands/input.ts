/** What `export` and `prove` start from: a certificate, or a model that SCIP solves first. */
import { mkdtemp, rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { compareWithOriginal } from "../certificate/original.js";
import { loadCertificate, type LoadOptions } from "./load.js";
import type { ProjectRequest } from "../export/project.js";
import { isModel, solveModel } from "../tools/scip/scip.js";

type Input = Pick<ProjectRequest, "certificate" | "certificateHash" | "maximised" | "offset" | "notes">;

async function fromCertificate(file: string, options: LoadOptions): Promise<Input> {
  const { certificate, hash } = await loadCertificate(file, options);
  const { warnings, maximised, offset } = await compareWithOriginal(file, certificate, options);
  return { certificate, certificateHash: hash, maximised, offset, notes: warnings };
}

export async function loadInput(file: string, options: LoadOptions): Promise<Input> {
  if (!isModel(file)) return fromCertificate(file, options);
  const folder = await mkdtemp(path.join(os.tmpdir(), "vipr2lean-scip-"));
  try {
    const { certificate, warnings } = await solveModel(file, folder, options);
    const input = await fromCertificate(certificate, options);
    return { ...input, notes: [...warnings, ...input.notes] };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
