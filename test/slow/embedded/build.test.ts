/** `build` on the embedded Lean, which is also the only second version of Lean that the library is tested on. */
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { build, buildInDetail } from "../../../src/commands/build.js";
import { exportProject, prove } from "../../../src/index.js";
import { casePath, CASES, scratch } from "../../support/cli.js";
import { changed, provedBy, undecided } from "../../support/edited.js";
import { exported } from "../../support/export.js";
import { RELEASES, stored } from "../../support/stored.js";

const embedded = { checker: "embedded", jobs: 1 } as const;

async function rebuilt(folder: string) {
  const { report, outcomes } = await buildInDetail(folder, embedded);
  expect(report.verdict, report.message).toBe("proved");
  return [...outcomes.keys()].filter((name) => name.startsWith("Cert"));
}

test("goes on after an interruption, builds again only what changed or is damaged, and audits", async () => {
  const folder = await exported("split_integer", { output: path.join(scratch(), "é a:b") });
  const controller = new AbortController();
  const onProgress = ({ phase, done, total }) =>
    phase === "checking" && total - done === 2 && controller.abort(new Error("enough"));
  expect(await build(folder, { ...embedded, signal: controller.signal, onProgress })).toMatchObject(
    undecided(/enough/),
  );
  expect(await rebuilt(folder)).toEqual(["Cert"]);

  const olean = path.join(folder, ".lake/vipr2lean/Cert/Cert.Problem.olean");
  const bytes = readFileSync(olean);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(olean, bytes);
  appendFileSync(path.join(folder, "Cert.lean"), "-- A remark.\n");
  expect(await rebuilt(folder)).toEqual(["Cert.Problem", "Cert"]);

  expect(await build(changed(folder, provedBy("sorry")), embedded)).toMatchObject(undecided(/rests on a sorry/));
  // This Lean lists the lemmas of its own library as axioms, so a name like theirs must not pass.
  const axiom = provedBy("(Nat.add_com).elim", "axiom Nat.add_com : False");
  expect(await build(changed(folder, axiom), embedded)).toMatchObject(undecided(/Cert declares an axiom/));
});

test.each(["kernel", "decide"] as const)(
  "with --tactic %s it proves an optimum, and refuses a false row",
  async (tactic) => {
    const options = { ...embedded, tactic };
    expect(await prove(casePath("maximum"), { ...options, output: scratch() })).toMatchObject({
      verdict: "proved",
      claim: "the maximum is 2",
    });
    const { fails_at } = CASES.find(({ path }) => path === casePath("split_gap"))!;
    const refused = await prove(casePath("split_gap"), {
      ...options,
      output: scratch(),
      precheck: false,
      blockSize: 1,
    });
    expect(refused).toMatchObject({ verdict: "invalid", failsAt: fails_at, checker: "embedded" });
  },
);

test("proves a model, in a project that requires the library", async () => {
  const into = scratch();
  writeFileSync(path.join(into, "lakefile.toml"), 'name = "mine"\n[[require]]\nname = "vipr"\npath = "../vipr"\n');
  const model = path.join(into, "m.lp");
  writeFileSync(model, "Maximize\n obj: 2 x + y - 5\nSubject To\n c: 3 x + 2 y <= 3\nGeneral\n y\nEnd\n");
  for (const name of ["My.One", "My.Two"]) await exportProject(model, { into, name, tactic: "kernel" });
  expect(await build(into, embedded)).toMatchObject({ verdict: "malformed" });
  const report = await build(into, { ...embedded, name: "My.Two" });
  expect(report, report.message).toMatchObject({ theorem: "My.Two.claim_holds", claim: "the maximum is -3" });
});

test.each(RELEASES)("proves an export of release %s", async (release) => {
  const report = await build(stored(release)("kernel"), embedded);
  expect(report.verdict, report.message).toBe("proved");
});
