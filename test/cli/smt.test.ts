import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { smt } from "../../src/commands/smt.js";
import { solverCommand } from "../../src/tools/smt/solver.js";
import { packagePath } from "../../src/support/paths.js";
import { casePath, cli, cliJson, scratch } from "../support/cli.js";
import { isRunning, lacks, lacksCluster, script } from "../support/tools.js";

const VALID = casePath("split_integer");
const WAERDEN = packagePath("examples/waerden_2_3.vipr");
const solverThat = (body: string) => script(scratch(), "my solver", body);
const smtFiles = (folder: string) => readdirSync(folder).filter((name) => name.endsWith(".smt2"));

const HOUR = 3600;
/** A module to preload. A timer of one hour then fires on a signal, so the test says when the time is up. */
const HOUR_PASSES_ON_SIGUSR2 = `data:text/javascript,${encodeURIComponent(`
  const real = setTimeout;
  globalThis.setTimeout = (act, delay, ...rest) => {
    if (delay === ${HOUR * 1000}) process.once("SIGUSR2", act);
    return real(act, delay, ...rest);
  };`)}`;

describe("the solver's answer", () => {
  test.for([
    ["echo unknown", "unknown"],
    ["echo '(error \"line 3\")'; echo sat", "line 3"],
    ["echo '(error \"line 3\")'; echo unsat", "line 3"],
    ["echo 'out of memory' >&2; echo sat", "out of memory"],
    ["echo sat; echo unsat", "no clean sat or unsat"],
    ["echo sat; exit 1", "exited with code 1"],
    ["echo unsat; kill -SEGV $$", "killed by SIGSEGV"],
    ["true", "printed nothing"],
    ['case "$1" in *end.smt2) echo unknown;; *) echo sat;; esac', "no answer for RTP"],
    ['case "$1" in *der-2-*) test -e "$0.once" || { touch "$0.once"; echo unsat; exit; }; esac; echo sat', "no part"],
  ])("is undecided for `%s`", async ([body, cause]) => {
    const report = await smt(VALID, { solver: solverThat(body), jobs: 1 });
    expect(report).toEqual({ verdict: "undecided", message: expect.stringContaining(cause) });
  });

  test("stands against the native check's, with a warning", async () => {
    const report = await smt(VALID, { solver: solverThat("echo unsat"), jobs: 1 });
    expect(report).toMatchObject({ verdict: "invalid", failsAt: "SOL", warnings: [expect.stringMatching(/disagree/)] });
  });

  test("is the only judge with --no-precheck, and is not asked when the precheck refuses", async () => {
    const [file, solver] = [casePath("split_gap"), solverThat("echo sat")];
    expect((await smt(file, { solver, precheck: false })).verdict).toBe("valid");
    expect(await smt(file, { solver })).toMatchObject({ verdict: "invalid", failsAt: "no" });
  });

  test("starts no further job when it is unsat", async () => {
    const solver = solverThat('echo >> "$0.log"; echo unsat');
    await smt(WAERDEN, { solver, blockSize: 1, jobs: 1 });
    expect(readFileSync(`${solver}.log`, "utf8")).toBe("\n");
  });

  test("ends the other jobs when it is unsat", async () => {
    const solver = solverThat('case "$1" in *sol.smt2) exec sleep 600;; *) echo unsat;; esac');
    const report = await smt(casePath("split_gap"), { solver, precheck: false, jobs: 2 });
    expect(report).toMatchObject({ verdict: "invalid", failsAt: "no" });
  });
});

test.for(["cvc5", "z3"])("without %s, the answer says how to install it", async (solver) => {
  expect(await cliJson(["smt", VALID, "--solver", solver], { env: { PATH: scratch() } })).toMatchObject({
    verdict: "undecided",
    exitCode: 3,
    message: expect.stringContaining(`apt-get install ${solver}`),
  });
});

test("--solver is split into words, with no shell", () => {
  expect(solverCommand(` z3  -T:5 'a "b"' x="$y z" ''`)).toEqual(["z3", "-T:5", 'a "b"', "x=$y z", ""]);
  expect(solverCommand("./bin/s -q")).toEqual([path.resolve("bin/s"), "-q"]);
  for (const wrong of ["", " ", "z3 'open"]) expect(() => solverCommand(wrong)).toThrow("--solver needs");
});

test("--jobs 1 runs one solver at a time, in the order of φ", async () => {
  const solver = solverThat('mkdir "$0.busy" && basename "$1" >> "$0.log" && sleep 0.05 && rmdir "$0.busy"; echo sat');
  expect((await cliJson(["smt", VALID, "--solver", solver, "--jobs", "1"])).exitCode).toBe(0);
  expect(readFileSync(`${solver}.log`, "utf8")).toMatch(/^sol.smt2\nder-\d+-\d+.smt2\nend.smt2\n$/);
});

describe("-o", () => {
  const emit = (output: string, options = {}) => smt(WAERDEN, { output, emitOnly: true, jobs: 3, ...options });

  test("--emit-only needs it, and needs no solver", async () => {
    expect(await cliJson(["smt", VALID, "--emit-only"])).toMatchObject({ verdict: "malformed", exitCode: 2 });
    const folder = scratch();
    const args = ["smt", VALID, "--emit-only", "-o", folder, "--block-size", "1", "--no-precheck"];
    expect((await cliJson(args, { env: { PATH: folder } })).message).toContain("nothing more was checked");
    expect(smtFiles(folder)).toHaveLength(2 + Number(/DER (\d+)/.exec(readFileSync(VALID, "utf8"))[1]));
  });

  test("has a block for each job, the same bytes each time, and no block of an earlier run", async () => {
    const [first, second] = [scratch(), scratch()];
    await emit(first, { blockSize: 5 });
    for (const folder of [first, second]) await emit(folder);
    const contents = (folder: string) =>
      readdirSync(folder).map((name) => readFileSync(path.join(folder, name), "utf8"));
    expect(smtFiles(first)).toHaveLength(5);
    expect(contents(first)).toEqual(contents(second));
  });

  test("drops the rows that the claim does not need, unless --all-rows is given", async () => {
    const [needed, every] = [scratch(), scratch()];
    await emit(needed, { blockSize: 1 });
    await emit(every, { blockSize: 1, allRows: true });
    expect(smtFiles(needed).length).toBeLessThan(smtFiles(every).length);
  });

  test("loses neither another's file nor an edit, without --force", async () => {
    const folder = scratch();
    const [sol, mine] = ["sol.smt2", "mine.smt2"].map((name) => path.join(folder, name));
    for (const file of [sol, mine]) writeFileSync(file, "mine");
    expect((await emit(folder)).verdict).toBe("malformed");
    expect(readFileSync(sol, "utf8")).toBe("mine");
    expect((await emit(folder, { force: true })).verdict).toBe("valid");
    appendFileSync(sol, "; a note");
    expect((await emit(folder)).message).toContain("sol.smt2 has been edited");
    expect(readFileSync(mine, "utf8")).toBe("mine");
  });
});

for (const [place, flags, skip] of [
  ["here", [], false],
  ["on Slurm", ["--slurm"], lacksCluster()],
] as const) {
  describe.skipIf(skip)(place, () => {
    test.skipIf(lacks("cvc5"))("cvc5 accepts a valid certificate and names a bad row", async () => {
      const cwd = scratch();
      const run = (...args: string[]) => cliJson(["smt", ...args, "--no-precheck", ...flags], { cwd });
      expect(await run(WAERDEN, "-j", "6", "-o", "kept %a")).toMatchObject({ verdict: "valid", exitCode: 0 });
      expect(await run(casePath("split_gap"))).toMatchObject({ verdict: "invalid", failsAt: "no", exitCode: 1 });
      expect([readdirSync(cwd), readdirSync(path.join(cwd, "kept %a")).length]).toEqual([["kept %a"], 9]);
    });

    test.for([
      { how: "SIGINT", signal: "SIGINT", cause: "stopped by SIGINT" },
      { how: "--timeout", signal: "SIGUSR2", cause: `no answer within ${HOUR} s` },
    ] as const)("$how ends the solver, and leaves no file", async ({ signal, cause }) => {
      const [cwd, solver] = [scratch(), solverThat('echo $$ > "$0.new"; mv "$0.new" "$0.pid"; exec sleep 600')];
      const args = ["smt", VALID, "-j", "1", "--solver", solver, ...flags, "--timeout", String(HOUR)];
      const running = cli(args, {
        cwd,
        all: true,
        env: { TMPDIR: cwd, NODE_OPTIONS: `--import=${HOUR_PASSES_ON_SIGUSR2}` },
      });
      await expect.poll(() => existsSync(`${solver}.pid`), { timeout: 60_000 }).toBe(true);
      running.kill(signal);
      expect(await running).toMatchObject({ exitCode: 3, all: expect.stringContaining(cause) });
      await expect.poll(() => isRunning(Number(readFileSync(`${solver}.pid`))), { timeout: 30_000 }).toBe(false);
      expect(readdirSync(cwd)).toEqual([]);
    });
  });
}
