import { expect, test } from "vitest";
import { lean } from "../support/lean.js";

/**
 * Prints the way from each definition under a namespace to a recursor that computes on a proof. Proofs that are only
 * passed along are not followed, since nothing evaluates them.
 */
const SEARCH = `
open Lean Meta

partial def wayToProofRecursor (name : Name) : StateT (NameMap (Option (List Name))) MetaM (Option (List Name)) := do
  if [\`\`Eq.rec, \`\`Acc.rec, \`\`HEq.rec].contains name then return some [name]
  if let some known := (← get).find? name then return known
  modify (·.insert name none)
  let .defnInfo { value, .. } ← getConstInfo name | return none
  let withoutProofs ← Meta.transform value (pre := fun e => return if ← isProof e then .done (mkNatLit 0) else .continue)
  for used in withoutProofs.getUsedConstants do
    if let some way ← wayToProofRecursor used then
      modify (·.insert name (name :: way))
      return name :: way
  return none

def report (space : Name) : MetaM Unit := StateT.run' (s := {}) do
  let mut count := 0
  for (name, info) in (← getEnv).constants do
    let written := space.isPrefixOf name && info.isDefinition && !name.isInternalDetail
    unless written && !isAuxRecursor (← getEnv) name && !name.toString.endsWith "noConfusion" do continue
    if (name.toString.splitOn ".").any (["elim", "ctorElim", "noConfusionType"].contains ·) then continue
    if info.type.getForallBody.isConstOf \`\`ParserDescr || info.type.isConstOf \`\`TrailingParserDescr then continue
    count := count + 1
    if let some way ← wayToProofRecursor name then IO.println s!"meets {way}"
  IO.println s!"searched {count} in {space}"
`;

// Before Lean 4.30, evaluating a cast along a proof that two numerals are equal unfolds that proof, in unary.
test("what the statement, the written routes and stored exports evaluate never computes on a proof", async () => {
  const { output, passed } = await lean(`import Lean
import Vipr.Theory
import Vipr.Kernel
import Vipr.Plain.Constant
import Vipr.Plain.Index
${SEARCH}
def Sample.same (a b : Rat) : Bool := a = b
#eval [\`Sample, \`Vipr.Theory, \`Vipr.Kernel, \`Vipr.Plain, \`Vipr.Claim, \`Vipr.isSum, \`Vipr.boundRows].forM report`);
  expect(passed, output).toBe(true);
  expect(output).toMatch(/searched \d{2,} in Vipr.Theory[^]*searched \d{2,} in Vipr.Kernel/);
  expect(output.match(/meets .*/g)).toEqual([expect.stringContaining("[Sample.same,")]);
});
