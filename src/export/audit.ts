/** The end of an export's root module, which makes `lake build` fail unless the theorems rest on Lean's own axioms. */

export const STANDARD_AXIOMS = ["propext", "Classical.choice", "Quot.sound"];

/** The root module imports this. */
export const AUDIT_MODULE = "Vipr.Audit";

/** A theorem that depends on what `names` depend on. It puts them in its statement, where universes are left open. */
export const mentioning = (theorem: string, names: readonly string[]): string =>
  `theorem ${theorem} :\n${names.map((name) => `    @${name} = @${name}`).join(" ∧\n")} :=\n  ⟨${names.map(() => "rfl").join(", ")}⟩`;

/** To stand outside any namespace. `theorems` are full names, the last theorem first. */
export function auditText(theorems: readonly string[]): string {
  const audit = `${theorems[0]}.audit`;
  return `/-- Uses the theorems above and Lean's three axioms, so that the list below is the same for every sound proof. -/
${mentioning(audit, [...theorems, ...STANDARD_AXIOMS])}

open ${AUDIT_MODULE} in
#unless_embedded
/-- info: '${audit}' depends on axioms: [${STANDARD_AXIOMS.join(", ")}] -/
#guard_msgs (whitespace := lax) in
#print axioms ${audit}
`;
}
