/** `vipr2lean lean`. */
import type { Command } from "commander";
import { act, type CommonFlags } from "./action.js";
import { withCommonFlags } from "./flags.js";

export function register(program: Command): void {
  const command = program
    .command("lean")
    .description("check a Lean file that uses the tactic vipr, with no project, and audit its theorems")
    .argument("<file>", "a .lean file, which may import Vipr.Tactic");
  withCommonFlags(command).action((file: string, flags: CommonFlags) =>
    act(flags, async (control) => {
      const { checkLean } = await import("../commands/lean.js");
      return checkLean(file, control);
    }),
  );
}
