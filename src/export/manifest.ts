/** The record that an export leaves beside its modules, from which `build` works. */
import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import path from "node:path";
import { damaged, isMissing, readRecord, type FileRecord } from "../support/file-set/record.js";
import { malformed, undecided } from "../support/report.js";
import { printable } from "../support/text.js";
import { moduleFile } from "./library.js";
import { checkExportName, isModuleName } from "./name.js";
import type { Obligation, Project } from "./types.js";

export interface Manifest extends Omit<Project, "modules">, Omit<FileRecord, "unfinished"> {
  readonly modules: readonly {
    readonly name: string;
    readonly seconds: number;
    readonly obligations: readonly Obligation[];
  }[];
}

/** A stand-alone export has the short name. One added to a project has its own name in it, so that several fit. */
export const manifestFile = (name?: string): string => `vipr2lean-manifest${name ? `.${name}` : ""}.json`;
export const MANIFEST_FILE = /^vipr2lean-manifest(?:\.([\w.]+))?\.json$/;

/** The names of the manifests in a folder. */
export async function manifestsIn(dir: string): Promise<string[]> {
  const files = await readdir(dir).catch((error) => (isMissing(error) ? [] : Promise.reject(error)));
  return files.filter((file) => MANIFEST_FILE.test(file)).sort();
}

async function findManifest(dir: string, name?: string): Promise<string> {
  const files = await manifestsIn(dir);
  const file = [manifestFile(name), manifestFile()].find((candidate) => files.includes(candidate));
  if (file ?? (name === undefined && files.length === 1)) return file ?? files[0];
  if (files.length === 0) {
    throw malformed(`${printable(dir)} holds no export: it has no ${manifestFile()}. "vipr2lean export" writes one.`);
  }
  const names = files.map((other) => MANIFEST_FILE.exec(other)?.[1]).join(", ");
  throw malformed(`${printable(dir)} holds these exports: ${names}. Choose one with --name.`);
}

const isList = <T>(list: readonly T[], test: (item: T) => boolean): boolean => Array.isArray(list) && list.every(test);
const isText = (value: unknown): boolean => typeof value === "string";

/** Names in a manifest become paths and Lean source, so each is held to the form that an export gives it. */
function isWellFormed(manifest: Manifest): boolean {
  const isTheorem = (name: string): boolean => isText(name) && /^[\w.']+$/.test(name);
  const isOwn = (name: string): boolean => isModuleName(name) && `${name}.`.startsWith(`${manifest.name}.`);
  const isModule = (module: Manifest["modules"][number]): boolean =>
    isOwn(module?.name) &&
    Object.hasOwn(manifest.files, moduleFile(module.name)) &&
    typeof module.seconds === "number" &&
    isList(module.obligations, (obligation) => isTheorem(obligation?.theorem) && isText(obligation.failsAt));
  return (
    isModuleName(manifest.name) &&
    ["smt", "decide", "kernel"].includes(manifest.tactic) &&
    isList(manifest.modules, isModule) &&
    manifest.modules.some((module) => module.name === manifest.name) &&
    isList(manifest.statementModules, isOwn) &&
    isList(manifest.theorems, isTheorem) &&
    manifest.theorems[0] === `${manifest.name}.claim_holds` &&
    isList(manifest.warnings, isText) &&
    isText(manifest.claim) &&
    isText(manifest.certificateHash)
  );
}

/** Throws unless the export was finished and all its Lean files are there. They may have been edited since. */
export async function readManifest(dir: string, name?: string): Promise<Manifest> {
  if (name !== undefined) checkExportName(name);
  const file = path.join(dir, await findManifest(dir, name));
  const record = await readRecord(file);
  if (!record || record.unfinished) {
    throw undecided(`the export in ${printable(dir)} was cut short, or is still being written. Export it again.`);
  }
  const manifest = record as Manifest;
  if (!isWellFormed(manifest)) throw damaged(file);
  if (name !== undefined && manifest.name !== name) {
    throw malformed(`${printable(dir)} holds the export ${manifest.name}, and none named ${name}.`);
  }
  const missing = Object.keys(manifest.files).find((f) => f.endsWith(".lean") && !existsSync(path.join(dir, f)));
  if (missing) throw malformed(`the export in ${printable(dir)} lacks ${printable(missing)}. Export it again.`);
  return manifest;
}
