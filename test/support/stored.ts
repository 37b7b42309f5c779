/** What released versions wrote, as test/stored/make.sh stored it. */
import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { extract } from "tar";
import { packagePath } from "../../src/support/paths.js";
import { scratch } from "./cli.js";

export const RELEASES = readdirSync(packagePath("test/stored")).flatMap(
  (file) => /^(.*)\.tar\.gz$/.exec(file)?.[1] ?? [],
);

/** Unpacks a release's folders into one that is removed when the test ends. */
export function stored(release: string) {
  const [linked, folder] = [scratch(), scratch()];
  extract({ file: packagePath("test/stored", `${release}.tar.gz`), cwd: linked, sync: true });
  // The archive's copies of the library are hard links to each other.
  cpSync(linked, folder, { recursive: true });
  return (...parts: string[]) => path.join(folder, ...parts);
}
