import { expect, test } from "vitest";
import { withoutModuleSystem } from "../../src/tools/embedded/header.js";

test.each([
  [
    "module\n\npublic import A\nmeta import all B.all\npublic section",
    "      \n\n       import A\n     import     B.all\npublic section",
  ],
  ["/- module /- a -/ -/ module -- b\npublic meta import A", `${" ".repeat(32)}\n            import A`],
  ["module\npublic def all := 1", "      \npublic def all := 1"],
  ["import A\n-- module\ndef module := 1", "import A\n-- module\ndef module := 1"],
])("the embedded Lean sees %j as a plain file, with every position kept", (text, plain) => {
  expect(withoutModuleSystem(text)).toBe(plain);
});
