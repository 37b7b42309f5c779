import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { act, type CommonFlags } from "./action.js";
import {
  positiveInteger,
  slurmOptions,
  withCommonFlags,
  withJobsFlag,
  withSlurmFlags,
  type SlurmFlags,
} from "./flags.js";
import { readOptions, withInputFlags, type ReadFlags } from "./read-flags.js";

interface Flags extends CommonFlags, ReadFlags, SlurmFlags {
  readonly solver: string;
  readonly blockSize?: number;
  readonly output?: string;
  readonly emitOnly?: boolean;
  readonly force?: boolean;
  readonly precheck: boolean;
  readonly allRows?: boolean;
}

/**
 * Each phase is over in about a second, and the solvers want the other cores. So V8 inlines no more than accessors, and
 * collects young objects seldom and on one thread.
 */
const V8_FLAGS = ["--max-inlined-bytecode-size=30", "--no-parallel-scavenge", "--semi-space-growth-factor=16"];

export function register(program: Command): void {
  const command = program
    .command("smt")
    .description("have an SMT solver check a certificate, as SMT-LIB files run side by side")
    .option("--solver <command>", "cvc5, z3, or any command that takes a file's path last", "cvc5")
    .option("--block-size <rows>", "the most rows in one file (default: a block for each job)", positiveInteger)
    .option("-o, --output <dir>", "keep the SMT-LIB files in this folder")
    .option("--emit-only", "write the files to the folder of -o, and run no solver")
    .option("--force", "overwrite files there that vipr2lean did not write, or that were edited")
    .option("--all-rows", "keep the rows that the claim does not need")
    .option("--no-precheck", "skip the native check, so that the solver alone judges; implies --all-rows");
  withCommonFlags(withSlurmFlags(withJobsFlag(withInputFlags(command)))).action((file: string, flags: Flags) =>
    act(flags, async (control) => {
      V8_FLAGS.forEach(setFlagsFromString);
      const { smt } = await import("../commands/smt.js");
      const { solver, blockSize, output, emitOnly, force, precheck, allRows } = flags;
      const own = { solver, blockSize, output, emitOnly, force, precheck, allRows };
      return smt(file, { ...control, ...readOptions(flags), ...slurmOptions(flags), ...own });
    }),
  );
}
