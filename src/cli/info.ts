/** `vipr2lean info`. */
import type { Command } from "commander";
import { act, type CommonFlags } from "./action.js";
import { withCommonFlags } from "./flags.js";
import { readOptions, withInputFlags, type ReadFlags } from "./read-flags.js";

export function register(program: Command): void {
  const command = program
    .command("info")
    .description("check a certificate natively, and show its size, its claim and the expected cost of each tactic");
  withCommonFlags(withInputFlags(command)).action((file: string, flags: CommonFlags & ReadFlags) =>
    act(flags, async (control) =>
      (await import("../commands/info.js")).info(file, { ...readOptions(flags), ...control }),
    ),
  );
}
