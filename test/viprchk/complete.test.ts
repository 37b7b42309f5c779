import path from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { complete } from "../../src/index.js";
import { CORPUS, indexOf, scratch } from "../support/cli.js";

const files = ["corpus/solver", "examples"].flatMap((name) => indexOf(path.join(CORPUS, name)));

test.each(files.filter(({ verdict }) => verdict === "valid"))(
  "viprchk accepts $file once it is completed",
  async (file) => {
    const output = path.join(scratch(), "complete.vipr");
    await complete(file.path, { output });
    expect((await execa(process.env.VIPRCHK ?? "viprchk", [output])).stdout).toContain("Successfully verified");
  },
);
