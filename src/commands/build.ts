/** `build`: has Lean check an export as it stands on the disk, and audits the result. */
import { existsSync } from "node:fs";
import path from "node:path";
import { isLibraryModule, moduleFile } from "../export/library.js";
import { readManifest, type Manifest } from "../export/manifest.js";
import type { Control } from "../support/control.js";
import { packagePath } from "../support/paths.js";
import { malformed, reporting, undecided, type Report } from "../support/report.js";
import { printable } from "../support/text.js";
import { checkWithEmbedded } from "../tools/embedded/checker.js";
import type { Outcome, SlurmOptions } from "../jobs/job.js";
import { auditFault, writeAudit } from "../verify/audit.js";
import type { Checked } from "../tools/lean/checker.js";
import { EXPORT_AGAIN, findEdits, type Edits } from "../verify/edits.js";
import { excerpt, failureReport } from "../verify/failure.js";
import { checkWithLake } from "../tools/lean/lake.js";
import { readSources, type Locate } from "../tools/lean/sources.js";
import { findProgram } from "../jobs/process.js";
import { slurmScheduler } from "../jobs/slurm/scheduler.js";

export type CheckerName = "lake" | "embedded";

export interface BuildOptions extends Control, SlurmOptions {
  /** The default is `lake` where it is on the PATH, else `embedded`. */
  readonly checker?: CheckerName;
  /** Which export, in a project that holds several. */
  readonly name?: string;
}

export interface BuildReport extends Report {
  /** The fields below are there once Lean has run. */
  readonly checker?: CheckerName;
  readonly directory?: string;
  /** How many modules Lean built, and how many were there from an earlier build. The library's are counted. */
  readonly built?: number;
  readonly reused?: number;
  /** When proved: the last theorem's name. */
  readonly theorem?: string;
  /** When proved, unless the statement was edited: the claim in words. */
  readonly claim?: string;
}

const CHECKERS = { lake: checkWithLake, embedded: checkWithEmbedded };
const DESCRIPTION = { lake: "Lean, through lake,", embedded: "The embedded Lean" };

function chooseChecker(asked: CheckerName | undefined, { tactic }: Manifest): CheckerName {
  const checker = asked ?? (findProgram("lake") ? "lake" : "embedded");
  if (!Object.hasOwn(CHECKERS, checker)) throw malformed("the checker is lake or embedded.");
  if (checker === "embedded" && tactic === "smt") {
    throw undecided(
      "the embedded Lean cannot build the smt tactic, which needs lean-smt and cvc5. " +
        "Build with lake (https://lean-lang.org/install), or export with --tactic kernel or --tactic decide.",
    );
  }
  return checker;
}

/** A project that requires the library as a package has no copy. Lake then finds it, and the embedded Lean uses ours. */
function locator(directory: string, manifest: Manifest, checker: CheckerName): Locate {
  const seconds = new Map(manifest.modules.map((module) => [module.name, module.seconds]));
  return (name) => {
    const folders = checker === "embedded" && isLibraryModule(name) ? [directory, packagePath("lean")] : [directory];
    const file = folders.map((folder) => path.join(folder, moduleFile(name))).find((place) => existsSync(place));
    return file === undefined ? undefined : { file, seconds: seconds.get(name) };
  };
}

/** The verdict on a build in which Lean accepted every module. `how` says which Lean did. */
function auditReport(audit: Outcome, checked: Checked, manifest: Manifest, edits: Edits, how: string): BuildReport {
  const [theorem] = manifest.theorems;
  if (audit.status !== "passed") {
    return { verdict: "undecided", message: `not proved: the audit of ${theorem} failed:\n${excerpt(audit.output)}` };
  }
  const fault = auditFault(manifest.theorems, audit.output, checked.declaringAxioms) ?? edits.fault;
  if (fault) return { verdict: "undecided", message: `not proved: ${fault}. ${EXPORT_AGAIN}` };

  const restated = edits.modules.filter((name) => manifest.statementModules.includes(name)).map(moduleFile);
  const plain = manifest.theorems.length > 1 ? `\nIn plain form: ${manifest.theorems.slice(1).join(", ")}.` : "";
  if (restated.length === 0) {
    const { claim, warnings } = manifest;
    return { verdict: "proved", message: `${claim}.\n${how}${plain}`, theorem, claim, warnings };
  }
  return {
    verdict: "proved",
    message: `the statement as it now stands, which may not be the certificate's.\n${how}`,
    theorem,
    warnings: [`${restated.join(", ")} changed after the export. Read the statement there to see what was proved.`],
  };
}

/** The report, and the outcome of each job with its seconds and memory. Throws `Stop` if Lean never ran. */
export async function buildInDetail(
  dir: string,
  options: BuildOptions = {},
): Promise<{ report: BuildReport; outcomes: ReadonlyMap<string, Outcome> }> {
  const directory = path.resolve(dir);
  const manifest = await readManifest(directory, options.name);
  const checker = chooseChecker(options.checker, manifest);
  const sources = readSources([...manifest.statementModules, manifest.name], locator(directory, manifest, checker));
  const edits = findEdits(directory, manifest, sources);
  const workFolder = path.join(directory, ".lake", "vipr2lean", manifest.name);
  const audit = await writeAudit(manifest, workFolder);
  const cluster = options.slurm ? slurmScheduler(workFolder, options.sbatchArgs) : undefined;
  const checked = await CHECKERS[checker]({ directory, workFolder, sources, audit, cluster }, options);

  const { built, reused } = checked;
  const root = printable(path.join(directory, moduleFile(manifest.name)));
  const how = `${DESCRIPTION[checker]} checked ${manifest.theorems[0]}, in ${root} (modules: ${built} built, ${reused} reused).`;
  const report = checked.audit
    ? auditReport(checked.audit, checked, manifest, edits, how)
    : failureReport(checked.outcomes, manifest, sources, edits.modules.length > 0);
  const outcomes = new Map([...checked.outcomes, ...(checked.audit ? [[audit.name, checked.audit] as const] : [])]);
  return { report: { ...report, checker, directory, built, reused }, outcomes };
}

/** Builds an export and audits it. Only what changed since the last build is built again. */
export const build = (dir: string, options: BuildOptions = {}): Promise<BuildReport> =>
  reporting(async () => (await buildInDetail(dir, options)).report);
