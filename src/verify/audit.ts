/**
 * The audit: a module of our own that restates the last theorem and lists the axioms of every theorem. It is written
 * afresh for each build, so it does not depend on what the export's root module says of itself.
 */
import { randomUUID } from "node:crypto";
import { mkdir, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { STANDARD_AXIOMS } from "../export/audit.js";
import type { Manifest } from "../export/manifest.js";
import { sha256 } from "../support/file-set/record.js";
import { render } from "../support/template.js";
import type { Checked } from "../tools/lean/checker.js";
import type { Source } from "../tools/lean/sources.js";

/** No export can have this name. */
const MODULE = "_Audit";
const RESTATED = "_Audit.claim_holds";

/**
 * Lean's own ways round the kernel. The embedded Lean does not show that `reduceBool` and `reduceNat`, which the kernel
 * evaluates by compiled code, rest on `trustCompiler`.
 */
const UNTRUSTED = /^(sorryAx|lc[A-Z]\w*|Lean\.(ofReduce|reduce)(Bool|Nat)|Lean\.trustCompiler)$/;

type Subject = Pick<Manifest, "name" | "theorems" | "statementModules">;

export async function writeAudit({ name, theorems, statementModules }: Subject, folder: string): Promise<Source> {
  // With the definitions imported here, no module can bring its own in their place.
  const imports = [...new Set(["Vipr.Problem", ...statementModules, name])];
  const text = render("Audit.lean", { imports, name, restated: RESTATED, theorems: theorems.slice(1) });
  const file = path.join(folder, `${MODULE}.lean`);
  const partial = `${file}.${randomUUID()}`;
  await mkdir(folder, { recursive: true });
  await writeFile(partial, text);
  await rename(partial, file);
  return { name: MODULE, file, hash: sha256(text), imports, seconds: 1 };
}

/** Every answer of `#print axioms` for a theorem. */
function axiomLists(output: string, theorem: string): string[][] {
  return output
    .split(`'${theorem}' `)
    .slice(1)
    .flatMap((rest) => {
      const match = /^(?:depends on axioms: \[([^\]]+)\]|does not depend on any axioms)/.exec(rest);
      return match ? [match[1]?.split(",").map((axiom) => axiom.trim()) ?? []] : [];
    });
}

/** Why the theorems are not proved, given an audit that Lean accepted. */
export function auditFault(
  theorems: readonly string[],
  output: string,
  declaringAxioms: Checked["declaringAxioms"],
): string | undefined {
  const isRefused = (axiom: string): boolean =>
    declaringAxioms ? UNTRUSTED.test(axiom) : !STANDARD_AXIOMS.includes(axiom);
  for (const [i, theorem] of theorems.entries()) {
    const lists = axiomLists(output, i === 0 ? RESTATED : theorem);
    if (lists.length !== 1) return `Lean did not list the axioms of ${theorem}`;
    const refused = lists[0].filter(isRefused);
    if (refused.includes("sorryAx")) return `${theorem} rests on a sorry`;
    if (refused.length > 0) return `${theorem} rests on ${refused.join(", ")}, beyond Lean's three axioms`;
  }
  return declaringAxioms?.length ? `the module ${declaringAxioms[0]} declares an axiom` : undefined;
}
