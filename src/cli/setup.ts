/** `vipr2lean setup`. */
import type { Command } from "commander";
import type { SetupOptions } from "../commands/setup.js";
import { act, type CommonFlags } from "./action.js";
import { withCommonFlags, withJobsFlag } from "./flags.js";

export function register(program: Command): void {
  const command = program
    .command("setup")
    .description("get a Lean: the one on the PATH, or through elan, micromamba, mamba, conda or pixi")
    .option("--scip", "get SCIP too")
    .option("--embedded", "prepare the embedded Lean in place of a native one")
    .option("--prune", "remove what older releases left in the cache");
  withCommonFlags(withJobsFlag(command)).action((flags: CommonFlags & SetupOptions) =>
    act(flags, async (control) => (await import("../commands/setup.js")).setup({ ...flags, ...control })),
  );
}
