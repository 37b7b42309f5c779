import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { fetchPackage, installedPackage } from "../../../src/tools/embedded/package.js";
import { relink } from "../../../src/tools/embedded/relink.js";
import { findSymbol } from "../../../src/tools/embedded/symbols.js";
import { KIND, parse } from "../../../src/tools/embedded/wasm-binary.js";
import { scratch } from "../../support/cli.js";
import { lean, leanModules } from "../../support/embedded.js";

test("relinking changes five function bodies, and none is the kernel's", async () => {
  const wasm = readFileSync(path.join(installedPackage() ?? (await fetchPackage(scratch(), {})), "lean.wasm"));
  const [before, after] = [parse(wasm), parse(relink(wasm).lean)];
  const imported = before.imports.filter(({ kind }) => kind === KIND.function).length;
  const changed = before.bodies.flatMap((body, i) => (body.equals(after.bodies[imported + i]) ? [] : imported + i));
  const nameOf = (at: number) => before.exports.find(({ kind, index }) => kind === KIND.function && index === at)?.name;
  expect(changed.map(nameOf).sort()).toEqual([
    expect.stringContaining("task_manager8run_task"),
    "initialize_Init_System_Platform",
    "lean_task_bind_core",
    "lean_task_map_core",
    "lean_task_spawn_core",
  ]);
});

test("a symbol is found by its whole name", () => {
  const find = (name: string) => findSymbol(Buffer.from("a 1\nab 22\nab_c 333\nb 4\n"), Buffer.from(name));
  expect(["a", "ab", "ab_c", "b", "", "ab_", "c"].map(find)).toEqual([1, 22, 333, 4, 0, 0, 0]);
});

test("the kernel refuses an ill-typed declaration, and its exceptions reach Lean", async () => {
  const { errors, passed } = await lean(`import Lean.AddDecl
    import Lean.Elab.Command
    open Lean
    #eval addDecl (.thmDecl { name := \`no, levelParams := [], type := .const \`\`False [], value := .const \`\`trivial [] })
    theorem yes : 2 ^ 100 % 7 = 2 := by decide +kernel`);
  expect(passed).toBe(false);
  expect(errors).toMatchObject([{ line: 4, text: expect.stringContaining("(kernel) declaration type mismatch") }]);
});

test("a module sees nothing of the one before it, nor of the disk", async () => {
  const file = path.join(scratch(), "stray");
  const draw = "#eval do return (← IO.rand 0 1000000000)";
  const { First, Second, Disk } = await leanModules([
    { name: "First", text: `${draw}\n#eval IO.FS.writeFile "${file}" "x"` },
    { name: "Second", text: draw },
    { name: "Disk", text: `#eval IO.FS.readFile "${file}"\n#eval IO.FS.readFile "${import.meta.filename}"` },
  ]);
  expect(Second.messages[0].text).toMatch(/^\d+$/);
  expect(Second.messages[0].text).toBe(First.messages[0].text);
  expect([Disk.errors.length, existsSync(file)]).toEqual([2, false]);
});

test("leaving early with code 0 is not a pass", async () => {
  expect(await lean("#eval (IO.Process.exit 0 : IO Unit)\ntheorem no : False := rfl")).toMatchObject({ passed: false });
});

test("heartbeats do not double from task to task", async () => {
  const { messages } = await lean(`def f : List Nat → Nat | [] => 0 | a :: r => a + f r
    theorem t (a : Nat) : f [a] = a := by simp [f]
    #eval IO.getNumHeartbeats`);
  expect(Number(messages[0].text)).toBeLessThan(2_000_000);
});

test("the kernel recurses thousands deep, and stops cleanly where its stack ends", async () => {
  const { errors } = await lean(`import Lean.AddDecl
    import Lean.Elab.Command
    open Lean
    noncomputable def deep (n : Nat) : Bool := Nat.beq (Nat.rec 0 (fun _ r => Nat.add r 1) n) n
    def check (n : Nat) : CoreM Unit := addDecl <| .thmDecl {
      name := .num \`deep n, levelParams := [], value := mkApp2 (.const \`\`Eq.refl [1]) (.const \`\`Bool []) (toExpr true)
      type := mkApp3 (.const \`\`Eq [1]) (.const \`\`Bool []) (.app (.const \`\`deep []) (mkRawNatLit n)) (toExpr true) }
    #eval check 5000
    #eval check 1000000`);
  expect(errors).toMatchObject([{ line: 9, text: expect.stringContaining("deep recursion") }]);
});

test("running out of memory is a failure with its cause, and the next module runs", async () => {
  const { Huge, Next } = await leanModules([
    { name: "Huge", text: "#eval (Array.replicate 600000000 0).size" },
    { name: "Next", text: "example : True := trivial" },
  ]);
  expect([Huge.passed, Huge.output, Next.passed]).toEqual([false, expect.stringContaining("out of memory"), true]);
});
