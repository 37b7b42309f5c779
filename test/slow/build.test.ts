/** What `build` makes of edits, forgeries and unusual projects, under the real Lake. */
import { appendFileSync, cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { build, exportProject, prove } from "../../src/index.js";
import { packagePath } from "../../src/support/paths.js";
import { casePath, CASES, cliJson, scratch } from "../support/cli.js";
import { changed, hideEdits, provedBy, undecided, type Change } from "../support/edited.js";
import { edit, exported } from "../support/export.js";

async function proved(name: string) {
  const folder = await exported(name);
  expect(await build(folder)).toMatchObject({ verdict: "proved" });
  return folder;
}

test("an edit never makes a false claim pass", async () => {
  const original = await proved("split_integer");
  const after = (...changes: Change[]) => build(changed(original, ...changes));
  const noGuard: Change = ["Cert.lean", /open Vipr.Audit in[^]*/, ""];
  const axiom = provedBy("cheat.elim", "axiom cheat : False");
  const native = provedBy("(fun _ h => h) (by native_decide : 2 + 2 = 4) (claim_holds' K)");
  const copy: Change = [
    "Cert.lean",
    /theorem claim_holds(\.\{u\}[^]*?:=\n.*(\n {2}.*)*)/,
    "$&\ntheorem claim_holds'$1",
  ];
  const swap: Change = ["Cert.lean", /(\/--.*\ntheorem claim_holds\.[^]*?)(theorem claim_holds'[^]*?\n\n)/, "$2$1\n"];

  expect(await after(["Cert/Problem.lean", /2\/3/g, "4/3"])).toMatchObject({ verdict: "invalid" });
  // The root module's guard refuses these first. Without it the audit must.
  expect(await after(axiom)).toMatchObject(undecided(/rests on cheat, beyond Lean's three axioms/));
  expect(await after(axiom, noGuard)).toMatchObject(undecided(/rests on cheat, beyond Lean's three axioms/));
  expect(await after(provedBy("sorry"), noGuard)).toMatchObject(undecided(/rests on a sorry/));
  expect(await after(copy, native, swap, noGuard)).toMatchObject(
    undecided(/claim_holds rests on \S*(native_decide|ofReduceBool).*beyond Lean's three axioms/),
  );
  expect(await after(["Cert.lean", /theorem claim_holds[^]*/, "theorem claim_holds : True := trivial"])).toMatchObject(
    undecided(/audit.*failed/),
  );
  expect(await after(["Cert.lean", "namespace Cert", "set_option debug.skipKernelTC true\n$&"])).toMatchObject(
    undecided(/Cert.lean was edited and holds set_option debug.skipKernelTC/),
  );

  const folder = changed(original, ["Cert.lean", "namespace Cert", "-- A remark.\n$&"]);
  const onProgress = () => appendFileSync(path.join(folder, "Cert.lean"), "\n");
  expect(await build(folder, { onProgress })).toMatchObject(undecided(/Cert.lean changed during the build/));
});

const FORGERY = `
set_option debug.skipKernelTC true in
run_cmd Lean.Elab.Command.liftCoreM <| Lean.addDecl <|
  .thmDecl { name := \`forged, levelParams := [], type := .const \`\`False [], value := .const \`\`trivial [] }
`;

test("--recheck refuses a module that skipped the kernel, in the export or in the library", async () => {
  const original = await proved("split_integer");
  const importLean = (file: string): Change => [file, /^module\n/, "$&public meta import Lean\n"];
  const inRoot = changed(original, importLean("Cert.lean"), provedBy("forged.elim", FORGERY));
  const inLibrary = changed(original, importLean("Vipr/Audit.lean"), provedBy("forged.elim"));
  appendFileSync(path.join(inLibrary, "Vipr/Audit.lean"), FORGERY);
  for (const [folder, module] of [
    [inRoot, "Cert"],
    [inLibrary, "Vipr.Audit"],
  ]) {
    // With its manifest forged too, nothing else finds it.
    expect(await build(hideEdits(folder))).toMatchObject({ verdict: "proved" });
    expect(await build(folder, { recheck: true })).toMatchObject(
      undecided(new RegExp(`^not proved: leanchecker[^]*found a problem in ${module}\n[^]*forged`)),
    );
  }
});

test("the cached library never stands in for a library file that differs", async () => {
  const folder = await exported("split_integer");
  appendFileSync(path.join(folder, "Vipr/Audit.lean"), "theorem wrong : 1 = 2 := rfl\n");
  expect(await build(folder)).toMatchObject(undecided(/Vipr\/Audit.lean:\d+/));
});

test("with Lake's artifact cache, a second folder is proved and rechecked from it", async () => {
  const env = { LAKE_ARTIFACT_CACHE: "true", LAKE_CACHE_DIR: scratch() };
  expect(await cliJson(["build", await exported("maximum")], { env })).toMatchObject({ verdict: "proved" });
  const second = await exported("maximum");
  // A compiled module that an earlier export left behind is no part of this one.
  mkdirSync(path.join(second, ".lake/build/lib/lean/Cert"), { recursive: true });
  writeFileSync(path.join(second, ".lake/build/lib/lean/Cert/Der99.olean"), "stale");
  expect(await cliJson(["build", second, "--recheck"], { env })).toMatchObject({
    verdict: "proved",
    built: 0,
    message: expect.stringContaining("leanchecker replayed"),
  });
  expect(readdirSync(path.join(second, ".lake/build/lib/lean"))).not.toContain("Cert.olean");
});

test.each(["kernel", "decide"] as const)("Lean's refusal names the row, with --tactic %s", async (tactic) => {
  const { fails_at } = CASES.find(({ path }) => path === casePath("split_gap"))!;
  const folder = await exported("split_gap", { tactic, precheck: false, blockSize: 1 });
  expect(await build(folder)).toMatchObject({ verdict: "invalid", failsAt: fails_at, checker: "lake" });
});

test("the definitions are guarded where the library is a package", async () => {
  const [into, library] = [scratch(), scratch()];
  cpSync(packagePath("lean"), library, { recursive: true, filter: (file) => path.basename(file) !== ".lake" });
  writeFileSync(path.join(into, "lakefile.toml"), `name = "mine"\n[[require]]\nname = "vipr"\npath = '${library}'\n`);
  await exportProject(casePath("maximum"), { into, tactic: "kernel" });
  edit(library, "Vipr/Problem.lean", "¬p.Feasible x", "True");
  expect(await build(into)).toEqual(undecided(/Vipr\/Problem.lean, which defines what a claim means/));
  // An untouched copy that Lake does not use changes nothing.
  cpSync(packagePath("lean/Vipr"), path.join(into, "Vipr"), { recursive: true });
  expect(await build(into)).toEqual(undecided(/Vipr\/Problem.lean, which defines what a claim means/));
});

test("a module that Lake takes from another folder is not passed off as the export's", async () => {
  const into = await exported("maximum");
  mkdirSync(path.join(into, "src"));
  for (const part of ["Cert", "Cert.lean"]) {
    cpSync(path.join(await exported("split_integer"), part), path.join(into, "src", part), { recursive: true });
  }
  edit(into, "lakefile.toml", /\[\[lean_lib\]\]\nname = "Cert"/, '$&\nsrcDir = "src"');
  expect(await build(into)).toEqual(undecided(/Lake takes the module Cert from .*src/));
});

test("the words are a model's own, and a maximum where SCIP minimised its negation", async () => {
  const [folder, output] = [scratch(), scratch()];
  const write = (name: string, text: string) => (writeFileSync(path.join(folder, name), text), path.join(folder, name));
  const model = write("m.lp", "Maximize\n obj: 2 x - 5\nSubject To\n c: 3 x <= 2\nEnd\n");
  expect(await prove(model, { output })).toMatchObject({ claim: "the maximum is -11/3", warnings: [] });
  expect(await build(hideEdits(output, { theorems: ["Cert.claim_holds"] }))).toMatchObject(
    undecided(/could not read the claim/),
  );

  const rest = "CON 1 0 c L 9 1 0 1";
  write("f.vipr_ori", `VER 1.0 VAR 1 x INT 0 OBJ max 1 0 1 ${rest} RTP range -inf 9 SOL 1 best 1 0 9 DER 0`);
  const ending = "RTP range -9 -9 SOL 1 best 1 0 9 DER 1 top G -9 OBJ { lin 1 0 -1 } -1";
  const file = write("f.vipr", `VER 1.0 VAR 1 t_x INT 0 OBJ min 1 0 -1 ${rest} ${ending}`);
  expect(await prove(file, { output, force: true, expect: "max 9" })).toMatchObject({ claim: "the maximum is 9" });
  // The first release had no such definition.
  edit(output, "Cert/Problem.lean", "def maximised", "def unused");
  expect(await build(hideEdits(output))).toMatchObject({ claim: "the maximum is 9" });
});
