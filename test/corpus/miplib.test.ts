/** The MIPLIB 3 models have the sizes that its catalogue gives. */
import path from "node:path";
import { expect, test } from "vitest";
import { readModel } from "../../src/problem/read/read.js";
import { CORPUS, indexOf } from "../support/cli.js";

test.each(indexOf(path.join(CORPUS, "corpus/miplib")))("$file", async ({ path, rows, columns, integers }) => {
  const { problem, warnings } = await readModel(path);
  const sizes = [problem.rows, problem.variables, problem.integer.filter(Boolean)].map(({ length }) => length);
  expect(sizes).toEqual([rows, columns, integers].map(Number));
  expect(warnings).toEqual([]);
});
