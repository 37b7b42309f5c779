/** An export that joins the user's own Lake project: what it takes from that project, and what it asks of it. */
import path from "node:path";
import { malformed } from "../support/report.js";
import { render } from "../support/template.js";
import { printable } from "../support/text.js";
import { readIfThere, readLakefile, resolvedPackages, type Setting } from "./lake.js";
import { MANIFEST_FILE, manifestFile, manifestsIn } from "./manifest.js";
import { nearestPin, pinOf, toolchainWarnings } from "./toolchain.js";
import type { Project } from "./types.js";

/** Two exports whose names nest would compete for modules and declarations. */
async function checkNoOverlap(name: string, directory: string): Promise<void> {
  const within = (inner: string, outer: string): boolean =>
    `${inner}.`.toLowerCase().startsWith(`${outer}.`.toLowerCase());
  for (const file of await manifestsIn(directory)) {
    const other = MANIFEST_FILE.exec(file)?.[1];
    if (other && file !== manifestFile(name) && (within(name, other) || within(other, name))) {
      throw malformed(`${name} overlaps with the export ${other} in ${printable(directory)}. Choose another --name.`);
    }
  }
}

function projectWarnings(toolchain: string | undefined, needsSmt: boolean): string[] {
  if (!toolchain) return ["the project has no lean-toolchain, so Lake will use whichever Lean is the default."];
  const warnings = toolchainWarnings(toolchain);
  if (needsSmt && !pinOf(toolchain)) {
    warnings.push(
      `the commit of lean-smt in the lakefile's lines is for ${nearestPin(toolchain).toolchain}, and the project uses ` +
        `${toolchain}. Put in a commit for that version, or use --tactic kernel, which needs no lean-smt.`,
    );
  }
  return warnings;
}

export async function besideUser(project: Project, directory: string, askedToolchain?: string): Promise<Setting> {
  if (askedToolchain !== undefined) throw malformed("--into takes the project's own toolchain. Leave out --toolchain.");
  const lakefile = await readLakefile(directory);
  if (!lakefile) {
    throw malformed(
      `${printable(directory)} is not a Lake project: it has no lakefile.toml or lakefile.lean. For a new project, use -o.`,
    );
  }
  await checkNoOverlap(project.name, directory);

  const packages = [...lakefile.requires, ...((await resolvedPackages(directory))?.keys() ?? [])];
  const has = (name: string): boolean => packages.some((other) => other.toLowerCase() === name);
  const toolchain = (await readIfThere(directory, "lean-toolchain"))?.trim();
  const needsSmt = project.tactic === "smt" && !has("smt");
  const copiesLibrary = !has("vipr");
  const back = path.relative(path.resolve(directory, lakefile.srcDir), directory).replaceAll(path.sep, "/");
  const lines = render(`lakefile-lines.${lakefile.language}`, {
    leanSmt: needsSmt && nearestPin(toolchain ?? "").leanSmt,
    libraries: [...(copiesLibrary ? ["Vipr"] : []), project.name].filter((name) => !lakefile.libraries.includes(name)),
    srcDir: back && JSON.stringify(back),
  });
  const warnings = projectWarnings(toolchain, needsSmt);
  if (!copiesLibrary && lakefile.libraries.includes("Vipr")) {
    warnings.push("the project requires the package vipr, so take the library Vipr out of its lakefile.");
  }
  return {
    files: new Map(),
    copiesLibrary,
    lakefileLines: lines.trim() || undefined,
    warnings,
  };
}
