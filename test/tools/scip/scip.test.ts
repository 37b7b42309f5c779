/** How SCIP is called and how its output is read, with a stand-in. The real one runs in test/scip. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { isModel, solveModel } from "../../../src/tools/scip/scip.js";
import { packagePath } from "../../../src/support/paths.js";
import { casePath, scratch } from "../../support/cli.js";
import { stop } from "../../support/projects.js";
import { isRunning, script } from "../../support/tools.js";

const LP = "Maximize\n obj: x - 3\nSubject To\n a: x + y <= 7\nBounds\n -5 <= x <= 5\nEnd\n";
const WRITE_VALID = `cp '${packagePath("examples/waerden_2_3.vipr")}' model.vipr`;
const WRITE_INVALID = `cp '${casePath("sol_cutoff_proves_too_much")}' model.vipr`;

afterEach(() => vi.unstubAllEnvs());

/** `body` runs when the stand-in is asked to solve. */
function solve(
  body: string,
  { banner = "echo SCIP version 10.1.0", name = "m.lp", model = LP as string | Buffer } = {},
) {
  const home = scratch();
  const folder = path.join(home, "work");
  mkdirSync(folder);
  const log = `printf '%s|' "$@" >> calls; cat "$2" >> calls`;
  vi.stubEnv("SCIP", script(home, "my scip", `${banner}\ncase "$*" in *optimize*) ${log}; ${body};; esac`));
  writeFileSync(path.join(home, name), model);
  const read = (file: string) => readFileSync(path.join(folder, file), "utf8");
  return { solved: solveModel(path.join(home, name), folder), folder, read };
}

test("models are known by name", () => {
  expect(["a.lp", "a.MPS", "a.lp.gz", "a.mps.gz", "a.vipr", "lp", "-"].map(isModel).lastIndexOf(true)).toBe(3);
});

test("SCIP gets the model as plain text under a plain name, with the settings that keep it as given", async () => {
  const { solved, folder, read } = solve(WRITE_VALID, {
    name: `it's a "modèle".LP.gz`,
    model: gzipSync(`\uFEFF${LP}`),
  });
  expect(await solved).toEqual({ certificate: path.join(folder, "model.vipr"), warnings: [] });
  expect(read("model.lp")).toBe(LP);
  expect(read("calls")).toBe(
    "-s|model.set|-c|read model.lp|-c|optimize|-c|quit|" +
      'exact/enable = TRUE\ncertificate/filename = "model.vipr"\npresolving/maxrounds = 0\nmisc/scaleobj = FALSE\n',
  );
});

test("after a faulty certificate, SCIP solves again without heuristics", async () => {
  const { solved, read } = solve(`case "$*" in *heuristics*) ${WRITE_VALID};; *) ${WRITE_INVALID};; esac`);
  await solved;
  expect(read("calls").match(/presolving\/maxrounds = 0/g)).toHaveLength(2);
});

test.each([
  ["true", "undecided", /wrote no certificate/],
  [": > model.vipr", "undecided", /faulty certificate: model.vipr.*empty/],
  [WRITE_INVALID, "undecided", /faulty certificate: model.vipr:13: RTP/],
  [`${WRITE_VALID}; kill -SEGV $$`, "undecided", /SIGSEGV/],
  [
    "echo '[a.c:1] ERROR: Syntax error in line 4. ' >&2; echo error reading file",
    "malformed",
    /: Syntax error in line 4\.$/,
  ],
  ["echo 'ERROR: cannot add inexact constraint' >&2; echo error reading file", "malformed", /linear constraints only/],
  ["echo original problem has 0 variables", "malformed", /no variable/],
])("when SCIP does `%s`, the verdict is %s", async (body, verdict, message) => {
  await expect(solve(body).solved).rejects.toMatchObject(stop(verdict, message));
});

test("a SCIP that meets an unbounded ray is ended", async () => {
  const { solved, read } = solve("echo $$ > pid; echo 'WARNING: Exact LP solver returned unbounded ray' >&2; sleep 60");
  await expect(solved).rejects.toMatchObject(stop("undecided", /unbounded/));
  expect(isRunning(Number(read("pid")))).toBe(false);
});

test.each([
  ["echo SCIP version 9.2.1", /SCIP 9.2.1, which cannot solve exactly/],
  ["echo SCIP version 10.0.0; echo 'WARNING: unknown parameter <exact/enable>' >&2", /without exact solving/],
  ["echo hello", /does not answer as SCIP does/],
  ["exit 127", /exited with code 127/],
])("a program that does `%s` will not do", async (banner, cause) => {
  const { solved } = solve(WRITE_VALID, { banner });
  await expect(solved).rejects.toMatchObject(stop("undecided", `${cause.source}.*Get SCIP 10`));
});

test("with no SCIP, the message says how to get one", async () => {
  const folder = scratch();
  vi.stubEnv("SCIP", "").stubEnv("PATH", folder);
  writeFileSync(path.join(folder, "m.lp"), LP);
  const solving = (name: string) => solveModel(path.join(folder, name), folder);
  await expect(solving("m.lp")).rejects.toMatchObject(stop("undecided", /not on the PATH. Get SCIP 10/));
  await expect(solving("absent.lp")).rejects.toMatchObject(stop("malformed", /no such file/));
});

test.each(["x + 3 <= 7", "x -\n 2.5e1>= 7", "-5 <= x + y <= 7"])("the row `%s` is refused", async (row) => {
  const model = LP.replace("x + y <= 7", row);
  await expect(solve(WRITE_VALID, { model }).solved).rejects.toMatchObject(stop("malformed", /m.lp:4: .*constant/));
});

test.each([
  ["1e-3 x + y <= 7", 1],
  ["x + y <=2.5E-01", 1],
  ["1e3 x + 0e-3 y + 1e-0 z <= 7 \\ + 1e-3 <= 2", 0],
  ["x1e-3 y + x3 <= 7", 0],
])("the row `%s` gets %d warnings of rounding", async (row, count) => {
  expect((await solve(WRITE_VALID, { model: LP.replace("x + y <= 7", row) }).solved).warnings).toHaveLength(count);
});
