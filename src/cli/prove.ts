/** `vipr2lean prove`. */
import type { Command } from "commander";
import { act } from "./action.js";
import { buildOptions, withBuildFlags, type BuildFlags } from "./build.js";
import { withExportFlags, type ExportFlags } from "./export-flags.js";
import { withCommonFlags } from "./flags.js";

export function register(program: Command): void {
  const command = program
    .command("prove")
    .description("check, export and build: have Lean's kernel prove a certificate's claim");
  withExportFlags(command, "kernel", "the folder of the Lake project (default: NAME-lean for NAME.vipr)");
  withCommonFlags(withBuildFlags(command)).action((file: string, flags: ExportFlags & BuildFlags) =>
    act(flags, async (control) => {
      const { prove } = await import("../commands/prove.js");
      return prove(file, { ...flags, ...buildOptions(flags), ...control });
    }),
  );
}
