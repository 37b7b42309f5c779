/** What the kernel route's modules are written from, and what their writers share. */
import { render } from "../../support/template.js";
import type { LeanModule, Obligation, ProofRequest } from "../types.js";
import type { Block } from "./blocks.js";
import type { Fact } from "./facts.js";
import type { Setup } from "./setup.js";
import type { Forms } from "./sums.js";

/** Long enough to repay a module's start-up, short enough to spread over cores and to resume from. */
export const MODULE_SECONDS = 8;

export interface Plan extends ProofRequest {
  readonly setup: Setup;
  readonly forms: Forms;
  readonly blocks: readonly Block[];
  readonly goal?: Fact;
}

export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export function module(
  plan: Plan,
  name: string,
  template: string,
  view: object,
  rest: Omit<LeanModule, "name" | "text">,
): LeanModule {
  return {
    name: `${plan.name}.${name}`,
    text: render(`kernel/${template}.lean`, { name: plan.name, ...view }),
    ...rest,
  };
}

/** A false theorem about the problem's reading means that the problem was changed, and the claim is not proved. */
export const atClaim = (theorem: string): Obligation => ({ theorem, failsAt: "RTP" });
