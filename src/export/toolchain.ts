/** The versions of Lean that an export can ask for, and the commit of lean-smt that goes with each. */
import { malformed } from "../support/report.js";
import { printable } from "../support/text.js";
import type { Tactic } from "./types.js";

export interface Pin {
  readonly toolchain: string;
  readonly leanSmt: string;
}

/** The first is the default. The second is from lean-smt's branch without Mathlib. */
export const PINS: readonly Pin[] = [
  { toolchain: "leanprover/lean4:v4.28.0", leanSmt: "f58d19d5d0803fcccb5ccb1b4473774dd2ae9f9a" },
  { toolchain: "leanprover/lean4:v4.32.0", leanSmt: "ea9d9dbfe5f9960cd24c8b6d5f3761394d803d45" },
];

const OLDEST_MINOR = 27;
const NEWEST_MINOR = 32;
const RELEASE = /^(?:leanprover\/lean4:)?v?(4\.(\d+)\.\d+(?:-rc\d+)?)$/;

/** A release in elan's full spelling. Any other toolchain stays as it is. */
const spelledOut = (toolchain: string): string => toolchain.replace(RELEASE, "leanprover/lean4:v$1");
const minorOf = (toolchain: string): number => Number(RELEASE.exec(toolchain)?.[2]);

export const pinOf = (toolchain: string): Pin | undefined =>
  PINS.find((pin) => pin.toolchain === spelledOut(toolchain));

/** The pin that is likeliest to work with a toolchain that has none of its own. */
export const nearestPin = (toolchain: string): Pin =>
  PINS.findLast((pin) => minorOf(pin.toolchain) <= minorOf(toolchain)) ?? PINS[0];

/** The toolchain of a stand-alone export, from what the user asked for. */
export function chooseToolchain(tactic: Tactic, asked = PINS[0].toolchain): string {
  const pinned = PINS.map((pin) => pin.toolchain).join(" or ");
  if (!RELEASE.test(asked) && !/^[\w.-]+\/[\w.-]+:[\w.-]+$/.test(asked)) {
    throw malformed(`"${printable(asked)}" is not a Lean toolchain. Give one such as ${pinned}.`);
  }
  if (tactic === "smt" && !pinOf(asked)) {
    throw malformed(`lean-smt is pinned for ${pinned} only. Give one of them, or use --tactic kernel or decide.`);
  }
  return spelledOut(asked);
}

export function toolchainWarnings(toolchain: string): string[] {
  if (minorOf(toolchain) >= OLDEST_MINOR && minorOf(toolchain) <= NEWEST_MINOR) return [];
  return [`the library is written for Lean 4.${OLDEST_MINOR} to 4.${NEWEST_MINOR}, and may not build on ${toolchain}.`];
}
