import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { execa } from "execa";
import { expect, test } from "vitest";
import { casePath, cli, cliJson, MAIN, scratch } from "../support/cli.js";
import { SHAPES } from "../support/large.js";
import { writeIn } from "../support/read.js";

const valid = readFileSync(casePath("maximum"), "utf8");

test.each([
  [["maximum"], { exitCode: 0, verdict: "valid", message: "the maximum is 2" }],
  [["split_gap"], { exitCode: 1, verdict: "invalid", failsAt: "no", line: 19 }],
  [["zero_denominator"], { exitCode: 2, verdict: "malformed", line: 10, column: 6 }],
  [["row_after_proof", "--strict"], { exitCode: 1, failsAt: "RTP" }],
  [["last_digit_valid", "--max-digits", "40"], { exitCode: 2, verdict: "malformed" }],
])("check %j", async ([name, ...flags], expected) => {
  expect(await cliJson(["check", casePath(name), ...flags])).toMatchObject(expected);
});

test("- reads standard input, gzip too", async () => {
  expect(await cli(["check", "-"], { input: gzipSync(valid) })).toMatchObject({ stdout: "valid: the maximum is 2" });
});

test("an input that never ends gives way to --timeout, or to its first error", async () => {
  for (const [text, flags, exitCode] of [
    ["VER 1.0 VAR ", ["--timeout", "0.2"], 3],
    ["not a certificate ", [], 2],
  ] as const) {
    const child = cli(["check", "-", ...flags]);
    child.stdin.write(text);
    expect((await child).exitCode).toBe(exitCode);
  }
});

test("a name cannot move the cursor", async () => {
  const text = readFileSync(casePath("split_gap"), "utf8").replace("left", "\x1b[2J\u202e");
  const { stdout } = await cli(["check", writeIn(scratch(), text)]);
  expect(stdout).toContain("\\u{1b}[2J\\u{202e} (row 2)");
});

test("running out of heap is undecided", async () => {
  const file = writeIn(scratch(), [...SHAPES.nested(100_000)].join(""));
  const report = await cliJson(["check", file], { env: { NODE_OPTIONS: "--max-old-space-size=40" } });
  expect(report).toMatchObject({ exitCode: 3, message: expect.stringMatching(/out of memory.*max-old-space-size/) });
});

test("check warns when SCIP's _ori file holds another problem", async () => {
  const folder = scratch();
  writeIn(folder, valid.replace("xu L 1", "xu L 7"), "input.vipr_ori");
  const report = await cliJson(["check", writeIn(folder, valid)]);
  expect(report).toMatchObject({ exitCode: 0, warnings: [expect.stringMatching(/presolved/)] });
});

test("complete keeps the old output when the disk fills, and never writes over its standard input", async () => {
  const input = writeIn(scratch(), [...SHAPES.chain(5000)].join(""));
  const folder = scratch();
  const output = writeIn(folder, valid, "out.vipr");
  const shell = (script) => execa("sh", ["-c", script, process.execPath, MAIN, input, output], { reject: false });
  expect((await shell('ulimit -f 8; exec "$0" "$1" complete "$2" -o "$3"')).exitCode).toBe(3);
  expect((await shell('exec "$0" "$1" complete - -o "$3" < "$3"')).exitCode).toBe(2);
  expect([readdirSync(folder), readFileSync(output, "utf8")]).toEqual([["out.vipr"], valid]);
  expect((await cli(["complete", input, "-o", output])).stdout).toMatch(/^valid: .*\nwrote /);
});
