/** `vipr2lean solve`. */
import type { Command } from "commander";
import type { SolveOptions } from "../commands/solve.js";
import { act, type CommonFlags } from "./action.js";
import { withCommonFlags } from "./flags.js";
import { withReadFlags, withSolverFlag } from "./read-flags.js";

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("solve a model exactly, and keep the certificate")
    .argument("<model>", "an .lp, .mps or .opb model, plain or gzip")
    .requiredOption("-o, --output <file>", "the certificate to write; one that exists is replaced");
  withCommonFlags(withReadFlags(withSolverFlag(command))).action((file: string, flags: CommonFlags & SolveOptions) =>
    act(flags, async (control) => (await import("../commands/solve.js")).solve(file, { ...flags, ...control })),
  );
}
