import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sha256 } from "../src/support/file-set/record.js";
import { packagePath } from "../src/support/paths.js";

// `build` trusts an export's copy of this file only if it is the shipped one. Before changing it, even a comment, make
// `findEdits` accept the earlier text too, or no stored export is proved again.
test("the definitions that stored exports rest on are as released", () => {
  expect(sha256(readFileSync(packagePath("lean/Vipr/Problem.lean"), "utf8"))).toBe(
    "e19b256f489b2ab54e56c70eb16b940813d0517485b269c2bc53aaee1b429ccb",
  );
});
