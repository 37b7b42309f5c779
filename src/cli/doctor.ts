/** `vipr2lean doctor`. */
import type { Command } from "commander";
import { act, type CommonFlags } from "./action.js";
import { withCommonFlags } from "./flags.js";

export function register(program: Command): void {
  const command = program
    .command("doctor")
    .description("show which of lake, the embedded Lean, cvc5, z3, SCIP and Slurm are here, and how to get the others");
  withCommonFlags(command).action((flags: CommonFlags) =>
    act(flags, async (control) => (await import("../commands/doctor.js")).doctor(control)),
  );
}
