/** What a user of the installed package does, whichever way it was installed. */
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { packagePath } from "../../src/support/paths.js";
import { scratch } from "./cli.js";

export const CERTIFICATE = "un certificat é.vipr";

/** An npm project with a certificate in it, at a path with spaces and accents. */
export function consumerFolder() {
  const folder = path.join(scratch(), "mon dossier à l'été");
  mkdirSync(folder);
  writeFileSync(path.join(folder, "package.json"), '{"private": true, "type": "module"}');
  copyFileSync(packagePath("examples/waerden_2_3.vipr"), path.join(folder, CERTIFICATE));
  return folder;
}

/** Packs dist/ as it is, and gives the archive's path. */
export async function pack() {
  const folder = scratch();
  const args = ["pack", "--ignore-scripts", "--offline", "--silent", "--pack-destination", folder];
  const { stdout } = await execa("npm", args, { cwd: packagePath() });
  return path.join(folder, stdout.trim().split("\n").at(-1)!);
}

/** Runs an installed command line with `--json`, through `program` itself, so that it must be executable. */
export async function installed(program: string, cwd: string, ...args: string[]) {
  const { stdout, exitCode } = await execa(program, [...args, "--json"], { cwd, reject: false });
  return { ...JSON.parse(stdout), exitCode };
}
