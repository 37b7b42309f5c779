/** `vipr2lean complete`. */
import type { Command } from "commander";
import { act, type CommonFlags } from "./action.js";
import { withCommonFlags } from "./flags.js";
import { readOptions, withReadFlags, type ReadFlags } from "./read-flags.js";

interface Flags extends CommonFlags, ReadFlags {
  readonly output: string;
  readonly allRows?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("complete")
    .description("check a certificate, and write it as plain VIPR 1.0 that other checkers read")
    .argument("<file>", "a VIPR certificate, plain or gzip; - reads standard input")
    .requiredOption("-o, --output <file>", "the file to write; one that exists is replaced")
    .option("--all-rows", "keep the rows that the claim does not need");
  withCommonFlags(withReadFlags(command)).action((file: string, flags: Flags) =>
    act(flags, async (control) => {
      const { complete } = await import("../commands/complete.js");
      return complete(file, { ...readOptions(flags), ...control, output: flags.output, allRows: flags.allRows });
    }),
  );
}
