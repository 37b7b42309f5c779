module

public import Lean.Data.Json
import Lean.DeclarationRange
import Lean.ProjFns
import Lean.Replay

/-!
The audit of `vipr2lean lean`: a program that reads a compiled module, and prints its theorems and what they rest on.
It runs none of that module's code, so the module's notation, options and output cannot sway it.
-/
namespace Vipr.FileAudit
open Lean

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- The first axiom beyond the standard three that `root` rests on. What is in `cleared` is known to rest on none. -/
def extraAxiom (env : Environment) (root : Name) : StateM (Std.HashSet Name) (Option Name) := do
  let mut todo := #[root]
  while !todo.isEmpty do
    let name := todo.back!
    todo := todo.pop
    if ← modifyGet (·.containsThenInsert name) then continue
    let some info := env.find? name | return some name
    if info matches .axiomInfo _ && !standardAxioms.contains name then return some name
    todo := todo ++ info.type.getUsedConstants
    if let some value := info.value? (allowOpaque := true) then todo := todo ++ value.getUsedConstants
    if let .inductInfo type := info then todo := todo ++ type.ctors
  return none

/-- A declaration of the module. Only one that stands in the source, and is not made by a tactic, has a line. -/
structure Declared where
  info : ConstantInfo
  line : Option Nat

def Declared.toJson (d : Declared) : Json :=
  let name := (privateToUserName d.info.name.eraseMacroScopes).toString
  .mkObj [("name", name), ("line", Lean.toJson d.line)]

/-- Whether the file states a proposition here, be it as a `theorem`, an `example`, a `def` or an `instance`. -/
def Declared.isTheorem (env : Environment) (d : Declared) : Bool :=
  d.line.isSome && !d.info.isCtor && !env.isProjectionFn d.info.name &&
    (Kernel.check env {} d.info.type >>= Kernel.whnf env {}).toOption.any (·.isProp)

/-- The first declaration that fails the audit, with the axiom that it rests on. None stands for an unsafe proof. -/
def firstFault (env : Environment) (declared : Array Declared) : Option (Declared × Option Name) :=
  Id.run <| StateT.run' (s := {}) do
    for d in declared do
      if d.info.isUnsafe || d.info.isPartial then
        -- The kernel lets nothing else use it.
        if d.isTheorem env then return some (d, none)
      else if let some name ← extraAxiom env d.info.name then return some (d, name)
    return none

/--
Audits `module`, which is on the search path, and prints one line of JSON. With `recheck`, the kernel checks every
declaration again, which shows up any that the module's own code added unchecked.
-/
public def run (module : Name) (recheck : Bool) : IO Unit := do
  let env ← importModules #[{ module }] {}
  let some index := env.getModuleIdx? module | throw (.userError s!"{module} was not imported")
  let data := env.header.moduleData[index.toNat]!
  let lineOf (name : Name) := (declRangeExt.find? (level := .server) env name).map (·.selectionRange.pos.line)
  let declared := data.constants.map fun info => ({ info, line := lineOf info.name } : Declared)
  let inSource := (declared.filter (·.line.isSome)).qsort (·.line.getD 0 < ·.line.getD 0)
  let mut fields := [("theorems", Json.arr ((inSource.filter (·.isTheorem env)).map (·.toJson)))]
  if let some (d, name) := firstFault env (inSource ++ declared) then
    fields := ("fault", d.toJson.setObjVal! "axiom" (toJson (name.map (privateToUserName · |>.toString)))) :: fields
  else if recheck then
    let constants := Std.HashMap.ofList (data.constants.toList.map fun info => (info.name, info))
    if let .error error ← ((← importModules data.imports {}).replay constants).toBaseIO then
      fields := ("refused", toString error) :: fields
  IO.println (Json.mkObj fields).compress

end Vipr.FileAudit
