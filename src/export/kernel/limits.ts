/** How the kernel route refuses a certificate that Lean could not take. Nothing has been written by then. */
import { undecided, type Stop } from "../../support/report.js";

export const tooLarge = (what: string): Stop =>
  undecided(`${what}, which is more than Lean can take. \`check\` and \`smt\` have no such limit.`);
