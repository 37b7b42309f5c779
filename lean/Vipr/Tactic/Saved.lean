module

public meta import Vipr.Tactic.Solve.Program

/-!
The file that `vipr?` saves: a stored format, in lines of JSON.

    {"vipr2lean":"proof","format":1}
    the problem, as `problemLine` writes it    ┐
    the header of the program's answer         │ for each problem that the tactic solved
    the declarations that the header counts    ┘
    "end"

Nothing in it is trusted: an answer from a file is tested and replayed as one from the program is.
-/
public meta section
namespace Vipr.Tactic
open Lean System

/-- The newest format that this library reads, and the one that it writes. -/
def savedFormat : Nat := 1

/-- The lines of a problem and of its answer, with no line ends. -/
structure SavedAnswer where
  problem : String
  lines : Array String

private def lastLine := "\"end\""

/-- What to do about a saved certificate that is of no use. -/
def saveAgain : MessageData := "Run `vipr?` in place of this line to save a new one."

/-- A name that any file system takes. -/
private def plain (text : String) : String :=
  String.ofList ((text.toList.filter fun c => c.isAlphanum || c == '_' || c == '.').take 60)

/--
Writes the answers beside the source file, and gives the name of the new file. That name holds a hash of the problems,
so that the certificate of one goal never replaces that of another.
-/
def writeSaved (declaration : Option Name) (answers : Array SavedAnswer) : CoreM String := do
  let digest := answers.foldl (fun digest answer => mixHash digest (hash answer.problem)) 0
  let parts := [(FilePath.mk (← getFileName)).fileStem.getD "",
    declaration.elim "" (toString ∘ Name.eraseMacroScopes ∘ privateToUserName), digest.toUInt32.toBitVec.toHex]
  let name := "-".intercalate ((parts.map plain).filter (!·.isEmpty)) ++ ".viprproof"
  let path := (← sourceFolder) / name
  -- A reader sees the whole file or none of it.
  let temporary := path.addExtension s!"{← IO.Process.getPID}-{← IO.getTID}.tmp"
  let written ← EIO.toBaseIO do
    IO.FS.withFile temporary .write fun file => do
      file.putStrLn s!"\{\"vipr2lean\":\"proof\",\"format\":{savedFormat}}"
      for answer in answers do
        file.putStrLn answer.problem
        answer.lines.forM file.putStrLn
      file.putStrLn lastLine
      file.flush
    IO.FS.rename temporary path
  if let .error error := written then
    discard (IO.FS.removeFile temporary).toBaseIO
    throwError "vipr: could not save the certificate as {path}:{indentD (toString error)}"
  return name

/-- The answers in a saved file, whose name is relative to the folder of the source file. -/
def readSaved (name : String) : CoreM (Array SavedAnswer) := do
  let path := (← sourceFolder) / name
  unless ← path.pathExists do throwError "vipr: there is no saved certificate {path}. {saveAgain}"
  let lines ← match ← (IO.FS.lines path).toBaseIO with
    | .ok lines => pure lines
    | .error error => throwError "vipr: could not read the saved certificate {path}:{indentD (toString error)}"
  let field {α : Type} [FromJson α] (line : Nat) (key : String) : Option α :=
    (Json.parse (lines.getD line "") >>= (·.getObjValAs? α key)).toOption
  let (some "proof", some (format + 1)) := ((field 0 "vipr2lean" : Option String), (field 0 "format" : Option Nat)) |
    throwError "vipr: {name} is not a certificate that `vipr?` saved"
  if savedFormat < format + 1 then
    throwError "vipr: the saved certificate {name} has format {format + 1}, and this library reads formats up to \
      {savedFormat}. Update the project's `require` of vipr2lean."
  let mut answers := #[]
  let mut next := 1
  while lines[next]? != some lastLine do
    let stop := next + 2 + (field (next + 1) "declarations").getD 0
    unless stop < lines.size do throwError "vipr: the saved certificate {name} is damaged: it ends early. {saveAgain}"
    answers := answers.push ⟨lines[next]!, lines.extract (next + 1) stop⟩
    next := stop
  return answers

end Vipr.Tactic
