/** Chromium, kept off the network, for pages in files. */
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { findProgram } from "../../src/jobs/process.js";

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launch() {
  const executablePath = findProgram("chromium");
  if (!executablePath) throw new Error("chromium is not on the PATH");
  return chromium.launch({ executablePath, args: OFFLINE });
}

/** Waits until the panel shows the place at `address`, or else any place. */
export const shown = (page: Page, address = "") =>
  page.waitForSelector(`.panel[aria-busy="false"] .address${address && `[href="${address}"]`}`);

export async function visit(page: Page, file: string, address = "") {
  await page.goto(pathToFileURL(file).href + address);
  await shown(page, address);
}
