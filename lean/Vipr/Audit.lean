module

/-! Lets an export check its own axioms under `lake build`, without importing `Lean`. -/
@[expose] public section
namespace Vipr.Audit

/--
Runs the command that follows, except on a WebAssembly build of Lean. That build comes without the proofs of Lean's own
library, so `#print axioms` lists its lemmas as axioms; there, `vipr2lean build` makes the audit.
-/
scoped macro "#unless_embedded " audit:command : command =>
  pure <| if System.Platform.target.startsWith "wasm" then ⟨Lean.mkNullNode⟩ else audit

/--
Runs the command that follows from Lean 4.30 on. Earlier versions refuse `#print axioms` inside a `module`, so an export
for one of them has the same audit in a plain file, `Axioms.lean`.
-/
scoped macro "#if_modules_list_axioms " audit:command : command =>
  pure <| if Lean.version.major == 4 && Lean.version.minor < 30 then ⟨Lean.mkNullNode⟩ else audit

end Vipr.Audit
