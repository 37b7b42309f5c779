/**
 * How long `view` takes to write a page, and Chromium to open it and to answer. The arguments name corpus files, or
 * `tree`, a made-up certificate of 100,000 rows.
 */
import { statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import type { Page } from "playwright-core";
import { launch, shown, visit } from "../test/view/browser.js";
import { parity } from "../test/view/certificates.js";
import { corpusFile, inScratch, MAIN, table } from "./support.js";

const FILES = ["tree", "rgn.plain", "bell5.default", "air03.plain", "bell3a.plain"];
const TREE_LEAVES = 20_000;
const ROWS_VISITED = 20;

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
        const file = name === "tree" ? path.join(folder, "tree.vipr") : corpusFile(name).path;
        if (name === "tree") writeFileSync(file, parity(TREE_LEAVES));
        const output = path.join(folder, `${name}.html`);
        const checking = await seconds(() => execa(process.execPath, [MAIN, "check", file]));
        const writing = await seconds(() => execa(process.execPath, [MAIN, "view", file, "-o", output]));
        const page = await browser.newPage();
        const opening = await seconds(() => visit(page, output));
        const [derived] = /[\d,]+(?= derived)/.exec(await page.locator(".outcome .facts").innerText())!;
        const whole = (await page.locator(".left-out").count()) === 0 ? "yes" : "no";
        const answering = await slowestAnswer(page, Number(derived.replaceAll(",", "")));
        const figures = [writing / checking, writing, statSync(output).size / 1e6, opening, answering];
        line(name, derived, whole, ...figures.map((figure) => figure.toFixed(2)));
        await page.close();
      }
    });
  } finally {
    await browser.close();
  }
}
