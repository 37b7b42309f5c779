module

public import Vipr.Tactic.Replay
public import Vipr.Tactic.Saved
public import Vipr.Tactic.Solve.Wire
public meta import Lean.Elab.Tactic.Basic
public meta import Lean.Meta.Tactic.TryThis

/-!
The back half of `vipr`: from a problem to a point or a proof. The answer comes from the program (`Solve/Program.lean`)
or from a saved file (`Saved.lean`), and is trusted in neither case.
-/
public meta section
namespace Vipr.Tactic
open Lean Meta Elab Tactic

register_option vipr.timeout : Nat := {
  defValue := 60
  descr := "the seconds that one call of `vipr` may wait for the solver, or 0 for no limit"
}

/-- Where the answers come from. -/
inductive Mode
  | live
  /-- As `live`. On success the answers are saved, and `line` of the file's name is suggested in place of `ref`. -/
  | save (ref : Syntax) (line : String → MetaM (TSyntax `tactic))
  /-- From a saved file, whose name is relative to the folder of the source file. -/
  | replay (file : String)

/-- One call of the tactic. All its problems share one time limit and one saved file. -/
structure Session where private mk ::
  private mode : Mode
  /-- The answers of the file that is replayed, or those that are to be saved. -/
  private answers : IO.Ref (Array SavedAnswer)
  /-- The milliseconds spent waiting for the program. -/
  private waited : IO.Ref Nat

inductive Answer
  | infeasible (proof : Certified)
  /-- Only for a problem with an empty objective. -/
  | feasible (point : Array Rat)
  /-- The claim is that the optimum lies between `value` and `value`. -/
  | optimal (value : Rat) (point : Array Rat) (proof : Certified)
  | unbounded (point ray : Array Rat)

def withSession {α : Type} (mode : Mode) (body : Session → TacticM α) : TacticM α := do
  let answers ← IO.mkRef (← if let .replay file := mode then readSaved file else pure #[])
  let result ← body ⟨mode, answers, ← IO.mkRef 0⟩
  if let .save ref line := mode then
    let file ← writeSaved (← Term.getDeclName?) (← answers.get)
    TryThis.addSuggestion ref (← line file) (origSpan? := ← getRef)
  return result

private def throwLate {α : Type} (progress : String := "") : CoreM α := do
  let seconds := vipr.timeout.get (← getOptions)
  throwError "vipr: the solver found no answer within the time limit of {seconds} s.{progress}\n\
    Raise the limit with `set_option vipr.timeout {10 * seconds} in`, or give the variables bounds."

/-- The time that the program gets, past the limit, to say how far it came. -/
private def graceMilliseconds := 1000

private def Session.ask (session : Session) (problem : String) (certify : Bool) : CoreM (Array String) := do
  let seconds := vipr.timeout.get (← getOptions)
  let left := (if seconds == 0 then 10 ^ 12 else 1000 * seconds) - (← session.waited.get)
  if left == 0 then throwLate
  let started ← IO.monoMsNow
  let request := s!"\{\"milliseconds\":{left},\"certify\":{certify},\"problem\":{problem}}"
  let some lines ← Program.ask request (started + left + graceMilliseconds) | throwLate
  session.waited.modify (· + ((← IO.monoMsNow) - started))
  return lines

/-- The lines of the answer to a problem: its header, and then its declarations. -/
private def Session.lines (session : Session) (problem : String) (certify : Bool) : CoreM (Array String) := do
  match session.mode with
  | .live => session.ask problem certify
  | .save .. =>
    let lines ← session.ask problem certify
    session.answers.modify (·.push ⟨problem, lines⟩)
    return lines
  | .replay file =>
    let saved := (← session.answers.get).filter (·.problem == problem)
    -- A problem may have been solved both with and without a proof.
    let some answer := saved.find? (1 < ·.lines.size) <|> saved[0]? |
      throwError "vipr: the saved certificate {file} is stale: it is about another problem than this goal and its \
        hypotheses give. {saveAgain}"
    return answer.lines

/-- Runs `action` without charging its work to the user's `maxHeartbeats`: the certificate bounds that work. -/
private def withoutHeartbeats {α : Type} (action : MetaM α) : MetaM α := do
  let before ← IO.getNumHeartbeats
  try withTheReader Core.Context ({ · with maxHeartbeats := 0 }) action
  finally IO.setNumHeartbeats before

/--
Solves a problem. Every point and ray has been tested, and every proof has passed the kernel. Without `certify` no proof
is made, and the `Certified` in the answer holds only its `claim`. Throws if there is no answer.
-/
def Session.solve (session : Session) (problem : Problem) (certify := true) : MetaM Answer := withoutHeartbeats do
  let lines ← session.lines (problemLine problem) certify
  let refuse {α : Type} (cause : String) : MetaM α :=
    if let .replay file := session.mode then
      throwError "vipr: the saved certificate {file} is damaged: {cause}. {saveAgain}"
    else throwError "vipr: the answer of the program vipr2lean is wrong: {cause}. This is a fault in vipr2lean."
  let header ← (Json.parse lines[0]!).toOption.getDM (refuse "it is not JSON")
  let certified (claim : Claim) : MetaM Certified := do
    unless certify do return { claim, claimExpr := default, problem := default, certified := default }
    let chunks := (header.getObjValAs? (Array Nat) "chunks").toOption.getD #[]
    match ← replay problem claim chunks (lines.extract 1) with
    | .ok certified => return certified
    | .error cause => refuse cause
  match parseStatus problem header with
  | .error cause => refuse cause
  | .ok .infeasible => return .infeasible (← certified .infeasible)
  | .ok (.feasible point) => return .feasible point
  | .ok (.optimal point) =>
    let value := valueAt point problem.objective
    return .optimal value point (← certified (.range (some value) (some value)))
  | .ok (.unbounded point ray) => return .unbounded point ray
  | .ok (.undecided true progress) => throwLate (if progress.isEmpty then "" else " " ++ progress)
  | .ok (.undecided false cause) => throwError "vipr: the solver gave up: {cause}"

end Vipr.Tactic
