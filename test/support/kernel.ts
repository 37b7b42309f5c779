/** The kernel route's modules for one certificate, joined into one file, which Lean checks in a fraction of the time. */
import { finish } from "../../src/support/pace.js";
import type { Certificate } from "../../src/certificate/types.js";
import { kernelProof } from "../../src/export/kernel/proof.js";
import { problemModules } from "../../src/export/problem.js";
import type { ProofRequest } from "../../src/export/types.js";
import { lean } from "./lean.js";

export function kernelModules(certificate: Certificate, options: Partial<ProofRequest> = {}) {
  const { modules, layout } = problemModules(certificate.problem, certificate.claim, "Cert", []);
  const proof = finish(
    kernelProof({
      certificate,
      name: "Cert",
      layout,
      tactic: "kernel",
      prechecked: false,
      everyRow: true,
      ...options,
    }),
  );
  return { modules: [...modules, ...proof.modules], term: proof.term };
}

/** `refused` lists the obligations that the kernel found false. Any other error is thrown. */
export async function kernelJudges(certificate: Certificate, options: Partial<ProofRequest> = {}) {
  const { modules, term } = kernelModules(certificate, options);
  const bodies = modules.map((module) => module.text.replace(/^import .*\n/gm, ""));
  const text = `import Vipr.Kernel\n${bodies.join("\n")}\nnamespace Cert\ntheorem last : claim.Holds Rat problem := ${term}\n`;
  const { passed, errors, output } = await lean(text);
  const lines = text.split("\n");
  const refused = errors.map((error) => {
    const obligation = modules
      .flatMap((module) => module.obligations)
      .find(({ theorem }) => lines[error.line - 1].startsWith(`theorem ${theorem} `));
    if (!obligation || !error.text.startsWith("The kernel found this obligation false.")) throw new Error(output);
    return obligation;
  });
  if (!passed && refused.length === 0) throw new Error(output);
  return { passed, refused };
}
