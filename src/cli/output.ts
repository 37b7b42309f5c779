/** How a report reaches the user: text or JSON, and the exit code. */
import type { Report, Verdict } from "../support/report.js";
import { printable, printableJson, printableLines } from "../support/text.js";

const EXIT_CODE: Record<Verdict, number> = { valid: 0, proved: 0, invalid: 1, malformed: 2, undecided: 3 };

export function print(report: Report, json: boolean): void {
  process.exitCode = EXIT_CODE[report.verdict];
  if (json) {
    process.stdout.write(`${printableJson(report)}\n`);
    return;
  }
  for (const warning of report.warnings ?? []) process.stderr.write(`warning: ${printable(warning)}\n`);
  const stream = EXIT_CODE[report.verdict] < 2 ? process.stdout : process.stderr;
  stream.write(`${report.verdict}: ${printableLines(report.message)}\n`);
}
