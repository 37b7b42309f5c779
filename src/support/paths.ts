import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** A file that ships with the package. A script for a worker or a child process is named by its place in `dist`. */
export const packagePath = (...parts: string[]): string => path.join(root, ...parts);

export const packageVersion = (): string =>
  (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
