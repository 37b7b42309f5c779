import path from "node:path";
import { describe, expect, test } from "vitest";
import { smt } from "../../src/commands/smt.js";
import { CORPUS, indexOf } from "../support/cli.js";
import { testVerdicts } from "../support/smt-verdicts.js";
import { lacks } from "../support/tools.js";

const listed = (...folders: string[]) => folders.flatMap((folder) => indexOf(path.join(CORPUS, folder)));

testVerdicts(listed("cases", "corpus/public"));

describe("certificates that a solver wrote, up to 20 MB", () => {
  const files = listed("corpus/solver", "examples").filter(({ bytes }) => Number(bytes) <= 20e6);

  for (const [how, options] of [
    ["cvc5 alone", { solver: "cvc5", precheck: false }],
    ["z3 on the needed rows", { solver: "z3" }],
  ] as const) {
    test.skipIf(lacks(options.solver)).for(files)(`${how} finds $file $verdict`, async (file) => {
      const { verdict, failsAt = "-", message } = await smt(file.path, options);
      expect([verdict, failsAt], message).toEqual([file.verdict, file.fails_at ?? "-"]);
    });
  }
});
