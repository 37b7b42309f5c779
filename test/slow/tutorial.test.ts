/** Runs docs/tutorial.md as one script: its `sh` blocks, the files that it saves, and the `text` that it says is printed. */
import { readFileSync } from "node:fs";
import { execa } from "execa";
import { expect, test } from "vitest";
import { packagePath } from "../../src/support/paths.js";
import { cliJson, scratch } from "../support/cli.js";

const BLOCK = /(?:(Save as|Add to) `([^`]+)`:\s+(?:<!--.*-->\n)?)?^```(\w+)\n([^]*?)^```/gm;

test("the tutorial works as it is written", async () => {
  const blocks = [...readFileSync(packagePath("docs/tutorial.md"), "utf8").matchAll(BLOCK)];
  const steps = blocks.map(([, how, file, language, text]) => {
    if (file) return `cat ${how === "Add to" ? ">>" : ">"} ${file} <<'END'\n\n${text}END\n`;
    expect(["sh", "text"]).toContain(language);
    return language === "sh" ? text : "";
  });
  // Other tests are running the built package, which its install script would build again.
  const env = { VIPR2LEAN_CLONE: packagePath(), npm_config_ignore_scripts: "true", npm_config_audit: "false" };
  const { exitCode, all } = await execa("bash", ["-ec", steps.join("")], {
    cwd: scratch(),
    env,
    all: true,
    reject: false,
  });
  expect(exitCode, all).toBe(0);
  const printed = blocks.filter((block) => block[3] === "text").map((block) => block[4].trim());
  expect(printed).toHaveLength(2);
  for (const text of printed) expect(all).toContain(text);
});

test("the certificate that the manual annotates is valid", async () => {
  const [, text] = /```vipr\n([^]*?)```/.exec(readFileSync(packagePath("docs/certificates-by-example.md"), "utf8"))!;
  expect(await cliJson(["check", "-", "--strict"], { input: text })).toMatchObject({ claim: "the minimum is 1" });
});
