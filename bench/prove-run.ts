/** Measures one `prove` on the embedded Lean, from nothing but a warm cache. */
import { execa } from "execa";
import type { Tactic } from "../src/export/types.js";
import { packagePath } from "../src/support/paths.js";
import { inScratch } from "./support.js";

export interface Request {
  readonly file: string;
  readonly folder: string;
  readonly tactic: Tactic;
  readonly allRows?: boolean;
  readonly jobs?: number;
}

export interface Measurement {
  /** Derived rows in the export, those of them that are `lin`, and their multipliers. */
  readonly rows: number;
  readonly lin: number;
  readonly multipliers: number;
  /** By the clock. */
  readonly seconds: Readonly<Record<"check" | "export" | "lean" | "wall", number>>;
  /** Added up over Lean's modules, whichever core ran them. */
  readonly moduleSeconds: Readonly<Record<"problem" | "blocks" | "rest", number>>;
  /** Of the largest Lean process. */
  readonly peakBytes: number;
}

export const SMALLEST = packagePath("test/cases/round_integer.vipr");

export const measureProve = (file: string, options: Partial<Request> = {}): Promise<Measurement> =>
  inScratch(async (folder) => {
    const request: Request = { file, folder, tactic: "kernel", ...options };
    const child = [...process.execArgv, packagePath("bench/prove-child.ts"), JSON.stringify(request)];
    return JSON.parse((await execa(process.execPath, child)).stdout) as Measurement;
  });

/** Prepares the embedded Lean and builds the library, if that was not done before. */
export async function warmCache(tactic: Tactic = "kernel"): Promise<void> {
  await measureProve(SMALLEST, { tactic });
}

export const megabytes = (bytes: number): number => Math.round(bytes / 1e6);
