/** How a report reaches the user: text or JSON, and the exit code. */
import type { Report, Verdict } from "../support/report.js";
import { printableJson, printableLines } from "../support/text.js";

const EXIT_CODE: Record<Verdict, number> = { valid: 0, proved: 0, invalid: 1, malformed: 2, undecided: 3 };

/** A warning may quote a file. Its further lines are marked, so that none can pass for the verdict. */
const warningText = (warning: string): string => `warning: ${printableLines(warning).replaceAll("\n", "\n  | ")}\n`;

/** So may a message. Its lines may be there to copy, so only those that start as a verdict does are marked. */
const VERDICT_LINE = new RegExp(`\\n(?=(?:${Object.keys(EXIT_CODE).join("|")}):)`, "g");
export const messageText = (message: string): string => printableLines(message).replace(VERDICT_LINE, "\n  | ");

export function print(report: Report, json: boolean): void {
  process.exitCode = EXIT_CODE[report.verdict];
  if (json) {
    process.stdout.write(`${printableJson(report)}\n`);
    return;
  }
  for (const warning of report.warnings ?? []) process.stderr.write(warningText(warning));
  const stream = EXIT_CODE[report.verdict] < 2 ? process.stdout : process.stderr;
  stream.write(`${report.verdict}: ${messageText(report.message)}\n`);
}
