/** The flags of every command that reads a certificate. */
import type { Command } from "commander";
import { DEFAULT_LIMITS, limitsFrom } from "../support/limits.js";
import type { ReadOptions } from "../certificate/read/read.js";
import { positiveInteger } from "./flags.js";

export type ReadFlags = ReadOptions;

export const withReadFlags = (command: Command): Command =>
  command
    .option("--strict", "take only what the paper defines: no weak rows, no integral cutoff, the proving row last")
    .option("--max-digits <n>", "the most digits in a number", positiveInteger, DEFAULT_LIMITS.maxDigits)
    .option("--max-exponent <n>", "the largest exponent of a decimal", positiveInteger, DEFAULT_LIMITS.maxExponent)
    .option("--max-token-length <n>", "the most bytes in a token", positiveInteger, DEFAULT_LIMITS.maxTokenLength)
    .option(
      "--max-bytes <n>",
      "the largest size after decompression (default: 200 times the file, but from 1.5 to 8 GiB)",
      positiveInteger,
    );

export const readOptions = (flags: ReadFlags): ReadOptions => ({ strict: flags.strict, ...limitsFrom(flags) });
