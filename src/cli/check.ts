/** `vipr2lean check`. */
import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { act, type CommonFlags } from "./action.js";
import { withCommonFlags } from "./flags.js";
import { readOptions, withInputFlags, type ReadFlags } from "./read-flags.js";

export function register(program: Command): void {
  const command = program
    .command("check")
    .description("check a certificate natively, in exact arithmetic and without Lean");
  withCommonFlags(withInputFlags(command)).action((file: string, flags: CommonFlags & ReadFlags) =>
    act(flags, async (control) => {
      // Left alone, V8 lets garbage grow to several times the live heap, which breaks the bound on memory.
      setFlagsFromString("--heap-growing-percent=15");
      const { check } = await import("../commands/check.js");
      return check(file, { ...readOptions(flags), ...control });
    }),
  );
}
