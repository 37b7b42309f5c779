/** The public API, and nothing else. docs/api.md describes it. */
export { check } from "./commands/check.js";
export { complete, type CompleteOptions } from "./commands/complete.js";
export { build, type BuildOptions, type BuildReport } from "./commands/build.js";
export { smt, type SmtOptions } from "./commands/smt.js";
export { exportProject, type ExportOptions, type ExportReport } from "./commands/export.js";
export { info, type InfoReport } from "./commands/info.js";
export { checkLean, type LeanReport } from "./commands/lean.js";
export { prove, type ProveOptions, type ProveReport } from "./commands/prove.js";
export { solve, type SolveOptions, type SolveReport } from "./commands/solve.js";
export { readStatement, type Statement } from "./commands/statement.js";
export { view, type ViewOptions } from "./commands/view.js";

export type { ReadOptions } from "./certificate/read/read.js";
export type { InputOptions } from "./commands/input/types.js";
export type { Model } from "./problem/read/object.js";
export type { Tactic } from "./export/types.js";
export type { Control, Progress } from "./support/control.js";
export type { Report, Verdict } from "./support/report.js";
