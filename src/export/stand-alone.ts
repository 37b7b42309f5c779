/** The files that make an export a Lake project of its own. */
import { existsSync } from "node:fs";
import path from "node:path";
import { malformed } from "../support/report.js";
import { render } from "../support/template.js";
import { printable } from "../support/text.js";
import { resolvedPackages, type Setting } from "./lake.js";
import { moduleFile } from "./library.js";
import { manifestFile } from "./manifest.js";
import { chooseToolchain, nearestPin, toolchainWarnings } from "./toolchain.js";
import type { Project } from "./types.js";

export async function standAlone(project: Project, directory: string, askedToolchain?: string): Promise<Setting> {
  const { name, tactic } = project;
  const toolchain = chooseToolchain(tactic, askedToolchain);
  // Lake would read that file in place of ours.
  if (existsSync(path.join(directory, "lakefile.lean"))) {
    throw malformed(
      `${printable(directory)} is a Lake project already. Add to it with --into, or choose another folder.`,
    );
  }

  const warnings = toolchainWarnings(toolchain);
  const leanSmt = tactic === "smt" && nearestPin(toolchain).leanSmt;
  const resolved = await resolvedPackages(directory);
  if (resolved && leanSmt && resolved.get("smt") !== leanSmt) {
    warnings.push(`lake-manifest.json is from an earlier build. Run "lake update" before "lake build".`);
  }

  const lakefile = [
    render("lakefile-package.toml", { name, package: name.replaceAll(".", "_").toLowerCase() }),
    render("lakefile-lines.toml", { leanSmt, libraries: ["Vipr", name], srcDir: false }),
  ];
  const readme = render("README.md", {
    name,
    root: moduleFile(name),
    statement: project.statementModules.includes(`${name}.Problem`) && moduleFile(`${name}.Problem`),
    hash: project.certificateHash,
    manifest: manifestFile(),
  });
  const files = new Map([
    ["lakefile.toml", `${lakefile.map((part) => part.trim()).join("\n\n")}\n`],
    ["lean-toolchain", `${toolchain}\n`],
    ["README.md", readme],
  ]);
  return { files, copiesLibrary: true, warnings };
}
