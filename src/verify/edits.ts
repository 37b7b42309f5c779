/**
 * What was edited since the export, and which edits void Lean's verdict. Lean source is a program: it can switch the
 * kernel off, or change what the audit's text means. So an edited module is held to plain definitions and proofs.
 */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { isLibraryModule, moduleFile } from "../export/library.js";
import type { Manifest } from "../export/manifest.js";
import { isModuleName } from "../export/name.js";
import { sha256 } from "../support/file-set/record.js";
import { packagePath } from "../support/paths.js";
import { undecided } from "../support/report.js";
import type { Source } from "../tools/lean/sources.js";

export const EXPORT_AGAIN = "Export it again, with --force.";

const DEFINITIONS = "Vipr.Problem";

const BEYOND_PROOFS = new RegExp(
  [
    /#(eval|guard|exit)\b/,
    /(?<![A-Za-z_])(sorry|unsafe|run_(cmd|elab|meta|tac)|by_elab|(builtin_)?initialize|d?simproc\w*|unif_hint)\b/,
    /(?<![A-Za-z_])((macro|elab)(_rules)?|syntax|notation|infix[lr]?|prefix|postfix|binder_predicate|declare_\w+)\b/,
    /(?<![A-Za-z_])(?<!\blocal\s+)instance\b/,
    /set_option(?!\s+(max(RecDepth|Heartbeats)|(linter|synthInstance|exponentiation|pp)\.|autoImplicit|profiler|Elab\.async))\s*\S*/,
    /(@\[|attribute\s*\[)(?!(local instance|simp|(ir)?reducible|inline|expose)\])[^\]]*\]/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** The text less its comments and strings; or all of it, where only Lean's parser could tell where those end. */
function codeOf(text: string): string {
  const token = /--[^\n]*|\/-|«[^»]*»|'\\?"'|\br#*"|"(?:[^"\\]+|\\[^])*?"/g;
  const bracket = /\/-|-\//g;
  let code = "";
  let at = 0;
  for (let match; (match = token.exec(text)); at = token.lastIndex) {
    if (/^['r]|^"[^]*\{/.test(match[0])) return text;
    code += text.slice(at, match.index) + (match[0].startsWith("«") ? match[0] : " ");
    if (match[0] !== "/-") continue;
    // Lean does not look for a bracket at the first character of a comment.
    bracket.lastIndex = token.lastIndex + 1;
    for (let depth = 1; depth > 0;) {
      const next = bracket.exec(text);
      if (!next) return text;
      depth += next[0] === "/-" ? 1 : -1;
    }
    token.lastIndex = bracket.lastIndex;
  }
  return code + text.slice(at);
}

/** The first thing in Lean text that is more than a definition or a proof. */
export const beyondProofs = (text: string): string | undefined => BEYOND_PROOFS.exec(codeOf(text))?.[0];

/** Git may have changed the line ends. */
const textOf = (file: string): string => readFileSync(file, "utf8").replaceAll("\r\n", "\n");

function isAsShipped({ name, file }: Source): boolean {
  const shipped = packagePath("lean", moduleFile(name));
  return isLibraryModule(name) && existsSync(shipped) && textOf(shipped) === textOf(file);
}

export interface Edits {
  /** The modules that are not as they were exported. */
  readonly modules: readonly string[];
  /** Why the theorem is not proved, whatever Lean says. */
  readonly fault?: string;
}

function faultIn(source: Source): string | undefined {
  const found = source.imports.every(isModuleName) ? beyondProofs(textOf(source.file)) : "a quoted import";
  return (
    found && `${moduleFile(source.name)} was edited and holds ${found}, which can get round the kernel or the audit`
  );
}

function lakefileFault(directory: string): string | undefined {
  const file = ["lakefile.lean", "lakefile.toml"].find(
    (name) => existsSync(path.join(directory, name)) && textOf(path.join(directory, name)).includes("skipKernelTC"),
  );
  return file && `${file} switches the kernel off`;
}

/** Throws if the definitions themselves were changed, since no theorem would then mean what it seems to. */
export function findEdits(directory: string, manifest: Manifest, sources: readonly Source[]): Edits {
  if (sources.some((source) => source.name === DEFINITIONS && !isAsShipped(source))) {
    throw undecided(
      `not proved: ${moduleFile(DEFINITIONS)}, which defines what a claim means, is not the one that vipr2lean ships. ${EXPORT_AGAIN}`,
    );
  }
  const edited = sources.filter((source) => {
    const recorded = manifest.files[moduleFile(source.name)];
    return source.hash !== recorded && sha256(textOf(source.file)) !== recorded && !isAsShipped(source);
  });
  return {
    modules: edited.map(({ name }) => name),
    fault: edited.map(faultIn).find(Boolean) ?? lakefileFault(directory),
  };
}
