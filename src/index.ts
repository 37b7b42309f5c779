/** The public API, and nothing else. docs/api.md describes it. */
export { check } from "./check/check.js";
export { complete, type CompleteOptions } from "./check/complete.js";
export { build, type BuildOptions, type BuildReport } from "./run/build.js";
export { smt, type SmtOptions } from "./run/smt/smt.js";
export { exportProject, type ExportOptions, type ExportReport } from "./steps/export.js";
export { info, type InfoReport } from "./steps/info.js";
export { prove, type ProveOptions, type ProveReport } from "./steps/prove.js";
export { readStatement, type Statement } from "./steps/statement.js";

export type { ReadOptions } from "./certificate/read.js";
export type { Tactic } from "./export/types.js";
export type { Control, Progress } from "./support/control.js";
export type { Report, Verdict } from "./support/report.js";
