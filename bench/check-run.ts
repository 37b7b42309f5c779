/** One timed run of `check`, in a process of its own. */
import { execa } from "execa";
import type { Report } from "../src/support/report.js";
import { MAIN } from "./support.js";

export interface Measured {
  readonly report: Report;
  readonly seconds: number;
  /** User and system time, of all threads. */
  readonly cpuSeconds: number;
  readonly peakBytes: number;
}

/** Linux's `maxRSS` starts from the parent's size, so the kernel's own mark is taken where there is one. */
const REPORT_USAGE = `
  import { existsSync, readFileSync } from "node:fs";
  process.on("exit", () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
    console.error((userCPUTime + systemCPUTime) / 1e6, 1024 * (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS));
  });`;

export async function measureCheck(file: string, nodeFlags: string[] = [], main = MAIN): Promise<Measured> {
  const preload = `--import=data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`;
  const run = await execa(process.execPath, [...nodeFlags, preload, main, "check", "--json", file], { reject: false });
  if (run.signal) throw new Error(`check ${file} died of ${run.signal}`);
  const [cpuSeconds, peakBytes] = run.stderr.split(" ").map(Number);
  return { report: JSON.parse(run.stdout) as Report, seconds: run.durationMs / 1000, cpuSeconds, peakBytes };
}

export const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);

/** What `check` may use on a file of this size. */
export const memoryAllowed = (bytes: number): number => 4 * bytes + 150e6;
