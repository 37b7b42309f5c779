module

/-!
Lean discards an `example` once it is checked. `vipr2lean lean` adds this module to the imports of the file that it
checks, so that each one stays as a private definition, which the audit then sees.
-/
public meta section
namespace Vipr.FileAudit
open Lean

macro_rules
  | `($modifiers:declModifiers example%$keyword $signature:optDeclSig $value:declVal) => do
    -- The third of the modifiers is the visibility.
    let hidden := mkNullNode #[mkNode `Lean.Parser.Command.private #[mkAtomFrom keyword "private"]]
    let modifiers := if modifiers.raw[2].isNone then ⟨modifiers.raw.setArg 2 hidden⟩ else modifiers
    let name := mkIdentFrom keyword (← Macro.addMacroScope `_example) (canonical := true)
    `($modifiers:declModifiers def%$keyword $name:ident $signature:optDeclSig $value:declVal)

end Vipr.FileAudit
