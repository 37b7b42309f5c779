/** The tactic in a real Lake project: its author has one `require` and one npm install, and its readers only Lean. */
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { findProgram } from "../../src/jobs/process.js";
import { packagePath } from "../../src/support/paths.js";
import { scratch } from "../support/cli.js";
import { publishLibrary } from "../support/lake-project.js";
import { testLean } from "../support/lean.js";

const lakefile = (repository: string) => `name = "mine"
defaultTargets = ["Mine"]

[leanOptions]
autoImplicit = false
warningAsError = true

[[require]]
name = "vipr"
git = ${JSON.stringify(repository)}
rev = "main"
subDir = "lean"

[[lean_lib]]
name = "Mine"
`;

const COINS = `module
import Vipr.Tactic

public theorem coins (a b c : Nat) : 6*a + 9*b + 20*c ≠ 43 := by
  vipr?
`;

test("a library is written with the program, and built without it", async () => {
  const [repository, cwd, tools] = [scratch(), path.join(scratch(), "mon dossier à l'été"), scratch()];
  await publishLibrary(repository);
  const source = path.join(cwd, "Mine/Coins.lean");
  mkdirSync(path.dirname(source), { recursive: true });
  writeFileSync(path.join(cwd, "lakefile.toml"), lakefile(repository));
  writeFileSync(path.join(cwd, "Mine.lean"), "import Mine.Coins\n#print axioms coins\n");
  writeFileSync(path.join(cwd, "lean-toolchain"), "leanprover/lean4:v4.33.0\n");
  writeFileSync(source, COINS);

  const { lake, lean } = await testLean();
  const link = (program: string) => symlinkSync(program, path.join(tools, path.basename(program)));
  [lean, findProgram("git")!].forEach(link);
  const build = () => execa(lake, ["build"], { cwd, env: { PATH: tools, VIPR2LEAN: "" }, all: true, reject: false });

  const unequipped = await build();
  expect(unequipped.all).toContain("npm install git+URL");
  expect(unequipped.exitCode).toBe(1);

  link(process.execPath);
  writeFileSync(path.join(cwd, "package.json"), '{"private": true}');
  await execa("npm", ["install", "--offline", "--ignore-scripts", "--no-audit", packagePath()], { cwd });
  const written = await build();
  expect(written.exitCode, written.all).toBe(0);
  const [line] = /vipr using "[^"]+"/.exec(written.all)!;
  writeFileSync(source, readFileSync(source, "utf8").replace("vipr?", line));

  for (const gone of [path.join(tools, "node"), path.join(cwd, "node_modules"), path.join(cwd, ".lake/build")]) {
    rmSync(gone, { recursive: true });
  }
  const read = await build();
  expect(read.all).toContain("'coins' depends on axioms: [propext, Classical.choice, Quot.sound]");
  expect(read.all).not.toMatch(/warning|Try this/);
  expect(read.exitCode).toBe(0);
});
