/** `vipr2lean build`, and the flags of every command that runs Lean. */
import { Option, type Command } from "commander";
import type { BuildOptions } from "../commands/build.js";
import { act, type CommonFlags } from "./action.js";
import {
  slurmOptions,
  withCommonFlags,
  withExpectFlag,
  withJobsFlag,
  withSlurmFlags,
  type SlurmFlags,
} from "./flags.js";

export interface BuildFlags
  extends CommonFlags, SlurmFlags, Pick<BuildOptions, "checker" | "name" | "recheck" | "expect"> {}

/** The flags of the commands that run Lean. */
export const withBuildFlags = (command: Command): Command =>
  withSlurmFlags(withJobsFlag(command))
    .addOption(
      new Option(
        "--checker <lean>",
        "which Lean checks the proof (default: lake if a native Lean is installed)",
      ).choices(["lake", "embedded"]),
    )
    .option("--recheck", "have leanchecker replay the export and the library before saying proved");

export const buildOptions = (flags: BuildFlags): BuildOptions => ({
  checker: flags.checker,
  recheck: flags.recheck,
  ...slurmOptions(flags),
});

export function register(program: Command): void {
  const command = program
    .command("build")
    .description("have Lean check an export, and audit the theorem's statement and axioms")
    .argument("<dir>", "the folder of the export, or of the project that it was added to")
    .option("--name <name>", "which export, in a project that holds several");
  withCommonFlags(withExpectFlag(withBuildFlags(command))).action((dir: string, flags: BuildFlags) =>
    act(flags, async (control) => {
      const { build } = await import("../commands/build.js");
      return build(dir, { ...control, ...buildOptions(flags), name: flags.name, expect: flags.expect });
    }),
  );
}
