import { copyFileSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { check, complete, exportProject, info, smt, view } from "../../src/index.js";
import { packagePath } from "../../src/support/paths.js";
import { casePath, cliJson, scratch } from "../support/cli.js";
import { writeIn } from "../support/read.js";

const published = (name: string) => packagePath("test/published", `${name}.vipr`);
const textOf = (file: string) => readFileSync(file, "utf8");

const COMMANDS = Object.entries({
  check,
  info,
  complete: (file, options?) => complete(file, { ...options, output: path.join(scratch(), "out.vipr") }),
  view: (file, options?) => view(file, { ...options, output: path.join(scratch(), "page.html") }),
  smt: (file, options?) => smt(file, { ...options, output: scratch(), emitOnly: true }),
  export: (file, options?) => exportProject(file, { ...options, output: scratch(), tactic: "kernel" }),
});

/** max 3x + 5 with 2x <= 5, as SCIP certifies it. */
function scipPair(folder: string, solution = "range -inf 11 SOL 1 best 1 0 2") {
  const rows = "CON 2 1 C0 L 5 1 0 2 B1 G 0 1 0 1";
  writeIn(folder, `VER 1.0 VAR 1 x INT 1 0 OBJ min 1 0 3 ${rows} RTP ${solution} DER 0`, "f.vipr_ori");
  const proof = "DER 2 r L 2 1 0 1 { rnd 1 0 1/2 } -1 d G -6 OBJ { lin 1 2 -3 } -1";
  const head = `VER 1.0 VAR 1 t_x INT 1 0 OBJ min 1 0 -3 ${rows}`;
  return writeIn(folder, `${head} RTP range -6 -6 SOL 1 best 1 0 2 ${proof}`, "f.vipr");
}
const MODEL = "Maximize\n 3 x + 5\nSubject To\n half: 4 x <= 10\nGeneral\n x\nEnd\n";

describe.each(COMMANDS)("%s", (name, command) => {
  test("gives a maximum as one, with the warning about its constant", async () => {
    const report = await command(scipPair(scratch()));
    expect(report.claim).toBe("the maximum is 6, without the objective's constant 5");
    expect(report.message).toContain("the maximum is 6");
    expect(report.warnings).toEqual([expect.stringMatching(/constant 5.*optimum is 11/)]);
  });

  test("is about the model that --model names", async () => {
    const folder = scratch();
    const report = await command(scipPair(folder), { model: writeIn(folder, MODEL, "m.lp"), expect: "max 11" });
    expect([report.verdict, report.claim]).toEqual(["valid", "the maximum is 11"]);
    expect(report.warnings ?? []).toEqual(name === "complete" ? [expect.stringContaining("VIPR cannot state")] : []);
  });

  test("refuses a model from which the certificate's problem does not follow", async () => {
    const folder = scratch();
    const model = writeIn(folder, MODEL.replace("10", "12"), "m.lp");
    expect(await command(scipPair(folder), { model })).toMatchObject({ verdict: "invalid", failsAt: "C0" });
  });

  test("takes a model", async () => {
    const report = await command(writeIn(scratch(), MODEL, "m.lp"));
    expect(report).toMatchObject({ verdict: "valid", claim: "the maximum is 11" });
  });

  test("holds a certificate that claims nothing against --expect", async () => {
    const report = await command(published("claims_nothing"), { expect: ">= 1" });
    expect(report).toMatchObject({ verdict: "invalid", failsAt: "RTP", line: 10 });
  });

  test("passes over stray text, with a warning", async () => {
    const report = await command(published("leftover_bytes"));
    expect(report).toMatchObject({ verdict: "valid", warnings: [expect.stringMatching(/line 16.*stray/)] });
  });
});

describe("--expect", () => {
  const range = (direction: string, ends: string) => {
    const [lower, upper] = ends.split(" ");
    const [bound, point] = direction === "min" ? [`G ${lower}`, upper] : [`L ${upper}`, lower];
    const rows = /inf/.test(bound) ? "0 0" : `1 0 b ${bound} 1 0 1`;
    const solutions = /inf/.test(point) ? "0" : `1 s 1 0 ${point}`;
    return `VER 1.0 VAR 1 x INT 0 OBJ ${direction} 1 0 1 CON ${rows} RTP range ${ends} SOL ${solutions} DER 0`;
  };

  test.each([
    [
      "min",
      "1/2 1/2",
      ["min 1/2", "MIN 0.5", "min 5e-1", " min 2/4 ", ">=.5", ">= -3", "<= +1"],
      ["max 1/2", "min 0", "infeasible", ">= 0.51", "<= 0.49"],
    ],
    ["max", "-3 -3", ["max -3", ">= -3", "<= -3"], ["min -3", "max 3"]],
    ["min", "2 5", [">= 2", "<= 5"], ["min 2", "min 5", ">= 3", "<= 4"]],
    ["min", "2 inf", [">= 2"], ["min 2", "<= 1000"]],
    ["max", "-inf 7", ["<= 7"], ["max 7", ">= -1000"]],
  ])("%s in %s", async (direction, ends, met, unmet) => {
    const file = writeIn(scratch(), range(direction, ends));
    const verdicts = await Promise.all(
      [...met, ...unmet].map(async (text) => (await check(file, { expect: text })).verdict),
    );
    expect(verdicts).toEqual([...met.map(() => "valid"), ...unmet.map(() => "invalid")]);
  });

  test("infeasibility establishes itself, and no bound", async () => {
    const file = casePath("split_integer");
    expect(await cliJson(["check", file, "--expect", "infeasible"])).toMatchObject({ exitCode: 0 });
    expect(await cliJson(["check", file, "--expect", ">= 0"])).toMatchObject({ exitCode: 1, failsAt: "RTP" });
  });

  test.each(["", "3", "min", "min 1/0", "min 1,5", "> 3", "min 3 4", "min ."])("%j is no claim", async (text) => {
    expect(await check("no such file", { expect: text })).toMatchObject({
      verdict: "malformed",
      message: expect.stringContaining("--expect"),
    });
  });

  test("an export that falls short writes nothing", async () => {
    const output = path.join(scratch(), "out");
    const report = await exportProject(casePath("split_integer"), { output, expect: "min 1", precheck: false });
    expect([report.verdict, existsSync(output)]).toEqual(["invalid", false]);
  });
});

describe("files as they are published", () => {
  const leftover = textOf(published("leftover_bytes"));
  const declared = leftover.slice(0, leftover.indexOf("407/512"));

  test.each([
    ["a whole extra row", `${declared}more G 2 OBJ { lin 1 1 1 } -1\n`, {}],
    ["a second certificate", declared + declared, {}],
    ["a second certificate after stray text", leftover + declared, {}],
    ["stray text under --strict", leftover, { strict: true }],
    ["stray text after rows that prove nothing", leftover.replace("range 2 2", "range 3 3"), {}],
  ])("%s is malformed", async (_, text, options) => {
    const report = await check(writeIn(scratch(), text), options);
    expect(report.verdict).toBe("malformed");
    expect(report.message).toContain("expected the end of the file");
  });

  test("a row that lacks only bounds' multipliers is told so, and the advice mends it", async () => {
    const report = await check(published("bounds_left_out"));
    expect(report).toMatchObject({ verdict: "invalid", failsAt: "low" });
    expect(report.message).toMatch(/only for want of multipliers for these bounds: yl \(row 1\)/);
    const text = textOf(published("bounds_left_out"));
    expect((await check(writeIn(scratch(), text.replace("lin", "lin weak { 0 }")))).verdict).toBe("valid");
    expect((await check(writeIn(scratch(), text.replace("low G 4", "low G 5")))).message).not.toContain("want of");
  });

  test("a last row that is the goal times -1 is told so, and the advice mends it", async () => {
    const report = await check(published("goal_times_minus_one"));
    expect(report).toMatchObject({ verdict: "invalid", failsAt: "RTP" });
    const [, reason] = /the goal times -1.*(\{.*\})/.exec(report.message)!;
    const mended = `${textOf(published("goal_times_minus_one")).replace("DER 1", "DER 2")}g G -3 OBJ ${reason} -1`;
    expect((await check(writeIn(scratch(), mended))).verdict).toBe("valid");
  });
});

describe("traces of presolving", () => {
  const warningsOf = async (file: string) => (await check(file)).warnings ?? [];

  test("bounds that it added are guessed from their values, and known from a model beside the file", async () => {
    expect(await warningsOf(published("presolve_bounds"))).toEqual([
      expect.stringContaining("may have added bounds that the model never had: a <= 8, b <= 13, c <= 9."),
    ]);
    const folder = scratch();
    const file = path.join(folder, "p.vipr");
    for (const end of ["", "_ori"]) copyFileSync(published("presolve_bounds") + end, file + end);
    const model = (bounds: string) =>
      `Minimize\n 5 a + 4 b + 3 c\nSubject To\n 3 a + 5 b + 4 c >= 22\n 7 a + 2 b + 3 c >= 25\nBounds\n${bounds}\nGeneral\n a b c\nEnd`;
    writeIn(folder, model("a <= 8\n b <= 13"), "p.lp");
    expect(await warningsOf(file)).toEqual([expect.stringMatching(/^Presolving added bounds .*: c <= 9\./)]);
    writeIn(folder, model("a <= 8\n b <= 13\n c <= 9"), "p.lp");
    expect(await warningsOf(file)).toEqual([]);
  });

  test("a problem that it left infeasible on its face", async () => {
    const text = "VER 1.0 VAR 1 t_x INT 0 OBJ min 0 CON 2 2 a G 3 1 0 1 b L 2 1 0 1 RTP infeas SOL 0 DER 1";
    const file = writeIn(scratch(), `${text} no G 1 0 { lin 2 0 1 1 -1 } -1`);
    expect(await warningsOf(file)).toEqual([expect.stringContaining("presolving alone finds a model infeasible")]);
  });

  test("an _ori file with no certificate beside it", async () => {
    const text = "VER 1.0 VAR 1 x INT 0 OBJ min 0 CON 0 0 RTP range -inf inf SOL 0 DER 0";
    const companion = writeIn(scratch(), text, "f.vipr_ori");
    expect(await warningsOf(companion)).toEqual([expect.stringContaining("presolving alone")]);
    const report = await check(companion.replace(/_ori$/, ""));
    expect([report.verdict, report.message]).toEqual(["malformed", expect.stringContaining("presolving alone")]);
  });

  test("an _ori file with no solution hides the constant", async () => {
    const warnings = await warningsOf(scipPair(scratch(), "range -inf inf SOL 0"));
    expect(warnings).toEqual([expect.stringContaining("a constant in the model's objective cannot be seen")]);
  });
});

describe("incomplete rows", () => {
  const text = (listed: string) => `VER 1.1 VAR 2 x y INT 2 0 1 OBJ min 0 CON 2 0 a G 1 2 0 2 1 -2 b L 1 2 0 2 1 -2
    RTP infeas SOL 0 DER 5
    down L 0 2 0 1 1 -1 { asm } -1
    up G 1 2 0 1 1 -1 { asm } -1
    left G 1 0 { lin incomplete 2 } -1
    right G 1 0 {lin incomplete ${listed}} -1
    no G 1 0 { uns 4 2 5 3 } -1`;
  const completed = async (listed: string) => {
    const output = path.join(scratch(), "out.vipr");
    return { output, report: await complete(writeIn(scratch(), text(listed)), { output }) };
  };

  test("complete fills them in, and the other commands point to it", async () => {
    const { output, report } = await completed("3 3 0");
    expect(report.verdict).toBe("valid");
    expect(await check(output, { strict: true })).toMatchObject({
      verdict: "valid",
      claim: "the problem is infeasible",
    });
    const refused = await check(writeIn(scratch(), text("3")));
    expect([refused.verdict, refused.message]).toEqual(["malformed", expect.stringContaining("vipr2lean complete")]);
  });

  test.each([
    ["", "no combination"],
    ["6", "only earlier rows"],
    ["99", "only earlier rows"],
  ])("one that lists %j is invalid", async (listed, cause) => {
    const { output, report } = await completed(listed);
    expect(report).toMatchObject({ verdict: "invalid", failsAt: "right", message: expect.stringContaining(cause) });
    expect(existsSync(output)).toBe(false);
  });
});
