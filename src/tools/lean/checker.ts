/** What `build` gives either Lean, and what it gets back. */
import type { Control } from "../../support/control.js";
import type { Outcome, Scheduler } from "../../jobs/job.js";
import type { Source } from "./sources.js";

export interface Plan {
  readonly directory: string;
  /** Where our own files go, inside the project. */
  readonly workFolder: string;
  /** The root module is last. */
  readonly sources: readonly Source[];
  readonly audit: Source;
  /** Absent for a build on this machine. */
  readonly cluster?: Scheduler;
}

export interface Checked {
  /** The jobs that ended, but for the audit. */
  readonly outcomes: ReadonlyMap<string, Outcome>;
  readonly built: number;
  readonly reused: number;
  /** Absent unless every module was built. */
  readonly audit?: Outcome;
  /**
   * Only from a Lean that lists the lemmas of its own library as axioms: the modules outside that library that declare
   * an axiom.
   */
  readonly declaringAxioms?: readonly string[];
}

export type Checker = (plan: Plan, control: Control) => Promise<Checked>;
