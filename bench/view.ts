/**
 * How long `view` takes to write a page, and Chromium to open it and to answer. The arguments are paths of
 * certificates, names of corpus files, or the made-up `tree` and `large-tree`. By default it needs no corpus.
 */
import { existsSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import type { Page } from "playwright-core";
import { packagePath } from "../src/support/paths.js";
import { launch, shown, visit } from "../test/view/browser.js";
import { parity } from "../test/view/certificates.js";
import { corpusFile, inScratch, MAIN, table } from "./support.js";

const FILES = [packagePath("examples/cap_set_3.vipr.gz"), "tree", "large-tree"];
/** A leaf takes five rows, so these have 100,000 rows, and twice what a page holds. */
const LEAVES = new Map([
  ["tree", 20_000],
  ["large-tree", 100_000],
]);
const ROWS_VISITED = 20;

function certificateFor(name: string, folder: string): string {
  const leaves = LEAVES.get(name);
  if (leaves === undefined) return existsSync(name) ? name : corpusFile(name).path;
  const file = path.join(folder, `${name}.vipr`);
  writeFileSync(file, parity(leaves));
  return file;
}

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The longest wait, until the next frame, for expanding the tree, for a search, and for rows all through the file. */
async function slowestAnswer(page: Page, derived: number): Promise<number> {
  const actions = [
    () => page.locator(".canvas").press("*"),
    () => page.locator(".search input").fill("1"),
    ...Array.from({ length: ROWS_VISITED }, (_, i) => async () => {
      const address = `#row-${Math.floor((derived * (i + 1)) / ROWS_VISITED)}`;
      await page.evaluate(`location.hash = "${address}"`);
      await shown(page, address);
    }),
  ];
  let slowest = 0;
  for (const action of actions) {
    slowest = Math.max(
      slowest,
      await seconds(() => action().then(() => page.evaluate("new Promise(requestAnimationFrame)"))),
    );
  }
  return slowest;
}

export async function run(names: string[]): Promise<void> {
  const line = table(
    "file",
    "derived rows",
    "whole",
    "view / check",
    "view s",
    "page MB",
    "open s",
    "slowest answer s",
  );
  const browser = await launch();
  try {
    await inScratch(async (folder) => {
      for (const name of names.length > 0 ? names : FILES) {
        const file = certificateFor(name, folder);
        const output = path.join(folder, "page.html");
        const checking = await seconds(() => execa(process.execPath, [MAIN, "check", file]));
        const writing = await seconds(() => execa(process.execPath, [MAIN, "view", file, "-o", output]));
        const page = await browser.newPage();
        const opening = await seconds(() => visit(page, output));
        const [derived] = /[\d,]+(?= derived)/.exec(await page.locator(".outcome .facts").innerText())!;
        const whole = (await page.locator(".left-out").count()) === 0 ? "yes" : "no";
        const answering = await slowestAnswer(page, Number(derived.replaceAll(",", "")));
        const figures = [writing / checking, writing, statSync(output).size / 1e6, opening, answering];
        line(path.basename(name), derived, whole, ...figures.map((figure) => figure.toFixed(2)));
        await page.close();
      }
    });
  } finally {
    await browser.close();
  }
}
