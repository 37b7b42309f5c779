/**
 * The page's script, with no bundler: the modules that tsc made of src/view/page, and those that they import, each as
 * a `data:` URL in an import map.
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { packagePath } from "../support/paths.js";

export const ENTRY = "view/page/main.js";
const LAYOUT_LIBRARY = "d3-hierarchy";

/** tsc puts each import on one line. */
const RELATIVE_IMPORT = /^((?:import|export) .* from )"(\.[^"]+)";$/gm;

const layoutFile = (): string => createRequire(import.meta.url).resolve(LAYOUT_LIBRARY);

const dataUrl = (source: string): string => `data:text/javascript;base64,${Buffer.from(source).toString("base64")}`;

export function importMap(): string {
  const imports: Record<string, string> = { [LAYOUT_LIBRARY]: dataUrl(readFileSync(layoutFile(), "utf8")) };
  const modules = new Set([ENTRY]);
  for (const name of modules) {
    // A `data:` URL has no folder, so each relative import becomes a name in the map.
    const source = readFileSync(packagePath("dist", name), "utf8").replace(RELATIVE_IMPORT, (_, head, relative) => {
      const imported = path.posix.join(path.posix.dirname(name), relative);
      modules.add(imported);
      return `${head}"${imported}";`;
    });
    imports[name] = dataUrl(`${source}\n//# sourceURL=${name}`);
  }
  return JSON.stringify({ imports });
}

/** The licence of the layout library, which every copy of it must carry. */
export const layoutNotice = (): string => readFileSync(path.join(path.dirname(layoutFile()), "..", "LICENSE"), "utf8");
