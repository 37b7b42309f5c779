/** Changes to an export, for tests of what `build` makes of them. */
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { sha256 } from "../../src/support/file-set/record.js";
import { scratch } from "./cli.js";
import { edit } from "./export.js";

export type Change = [file: string, from: string | RegExp, to: string];

export const undecided = (message: RegExp) => ({ verdict: "undecided", message: expect.stringMatching(message) });

/** A copy of an export, with what Lean has built there, and with these changes. */
export function changed(original: string, ...changes: Change[]) {
  const folder = scratch();
  cpSync(original, folder, { recursive: true });
  for (const change of changes) edit(folder, ...change);
  return folder;
}

/** Puts another proof in the last theorem, and `before` just ahead of the export's namespace. */
export const provedBy = (term: string, before = ""): Change => [
  "Cert.lean",
  /(namespace Cert\n)([^]*?claim.Holds K problem :=\n).*(\n {2}.*)*/,
  `${before}\n$1$2  ${term}`,
];

/** Rewrites a stand-alone export's manifest, so that every edit looks like the exporter's own work. */
export function hideEdits(folder: string, fields: object = {}) {
  const file = path.join(folder, "vipr2lean-manifest.json");
  const manifest = JSON.parse(readFileSync(file, "utf8"));
  for (const name in manifest.files) manifest.files[name] = sha256(readFileSync(path.join(folder, name)));
  writeFileSync(file, JSON.stringify({ ...manifest, ...fields }));
  return folder;
}
