/** The present kernel export, cut into declarations whose terms are text. The term tree will replace it. */
import type { Certificate } from "../../certificate/types.js";
import { finish } from "../../support/pace.js";
import { kernelProof } from "../kernel/proof.js";
import { textOf } from "../library.js";
import { problemModules } from "../problem.js";

const FIELD =
  "(K : Type u) [Lean.Grind.Field K] [LE K] [LT K] [Std.IsLinearOrder K] [Std.LawfulOrderLT K] [Lean.Grind.OrderedRing K]";

export function declarationLines(certificate: Certificate): string[] {
  const { modules, layout } = problemModules(certificate.problem, certificate.claim, "Cert", []);
  const proof = finish(kernelProof({ certificate, name: "Cert", layout, tactic: "kernel", prechecked: true }));
  const text = [...modules, ...proof.modules]
    .map((module) => textOf(module).replace(/^ *--.*\n|\b(rows|terms|names|columns)% /gm, ""))
    .join("\n");
  const found = [...text.matchAll(/^(?:noncomputable )?(def|theorem) (\w+) : (.*?) (:=|where)(.*(?:\n[ \]].*)*)/gm)];
  const lines = found.map(([, kind, name, type, how, body]) => {
    const value = how === "where" ? `{${body}\n}` : body.includes("decide +kernel") ? "check" : body;
    return [kind, name, type, value];
  });
  const term = proof.term.replaceAll("Proof.", "");
  lines.push(["theorem", "holds", `∀ ${FIELD}, Vipr.Claim.Holds K claim problem`, `fun _ _ _ _ _ _ _ => ${term}`]);
  return lines.map((line) => JSON.stringify(line));
}
