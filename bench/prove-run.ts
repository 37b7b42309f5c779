/** Times the `prove` command of a built vipr2lean on the native Lean, net of its start-up. It needs `sh` and `ps`. */
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { packagePath } from "../src/support/paths.js";

export interface Seconds {
  readonly wall: number;
  /** Of all its processes. */
  readonly cpu: number;
}

export interface Measurement extends Seconds {
  /** Absent if the verdict is `proved`. */
  readonly failure?: string;
  /** Resident, in the command's own process and in the largest that it started. Zero unless `watchesMemory`. */
  readonly peakBytes: { readonly own: number; readonly lean: number };
}

export interface RunOptions {
  readonly flags?: readonly string[];
  readonly watchesMemory?: boolean;
}

export interface Prover {
  /** What the smallest proof takes. `prove` has taken it off. */
  readonly startUp: Seconds;
  prove(file: string, options?: RunOptions): Promise<Measurement>;
}

const SMALLEST = packagePath("test/cases/round_integer.vipr");
const NEXT_SMALLEST = packagePath("test/cases/split_integer.vipr");
const START_UP_RUNS = 3;
const SAMPLE_MS = 250;

/** The resident bytes of the shell's child, and the most of any process below that. */
async function residentBytes(shell: number): Promise<Measurement["peakBytes"]> {
  const { stdout } = await execa("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const processes = stdout.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const childrenOf = (pid: number): number[][] => processes.filter(([, parent]) => parent === pid);
  const below = (pid: number): number[][] => childrenOf(pid).flatMap((child) => [child, ...below(child[0])]);
  const [own = 0, ...others] = below(shell).map(([, , kilobytes]) => 1024 * kilobytes);
  return { own, lean: Math.max(0, ...others) };
}

async function measure(main: string, file: string, folder: string, options: RunOptions): Promise<Measurement> {
  const args = [main, "prove", file, "-o", folder, "--checker", "lake", ...(options.flags ?? [])];
  const running = execa("sh", ["-c", '"$@"; status=$?; times; exit $status', "sh", process.execPath, ...args], {
    reject: false,
  });
  const peakBytes = { own: 0, lean: 0 };
  while (options.watchesMemory && (await Promise.race([running.then(() => false), sleep(SAMPLE_MS, true)]))) {
    const { own, lean } = await residentBytes(running.pid as number);
    [peakBytes.own, peakBytes.lean] = [Math.max(peakBytes.own, own), Math.max(peakBytes.lean, lean)];
  }
  const { stdout, stderr, exitCode, durationMs } = await running;
  const lines = stdout.split("\n");
  // The last line of `times` has the user and system time of the shell's children.
  const times = [...lines[lines.length - 1].matchAll(/(\d+)m([\d.]+)s/g)];
  const cpu = times.reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0);
  const failure = exitCode === 0 ? undefined : (lines.length > 2 ? lines[0] : stderr) || `exit code ${exitCode}`;
  return { wall: durationMs / 1000, cpu, failure, peakBytes };
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/**
 * `root` is a built checkout or an installed package. All its proofs share one folder, so that even a version with no
 * cache builds its library only once. No certificate comes twice running, so none of its modules is reused.
 */
export async function warmProver(root: string, folder: string, flags: readonly string[] = []): Promise<Prover> {
  const main = path.resolve(root, "dist/cli/main.js");
  const run = (file: string, options: RunOptions = {}): Promise<Measurement> =>
    measure(main, file, folder, { ...options, flags: [...flags, ...(options.flags ?? [])] });
  // The first two bring in the library's modules for a long statement, with and without names.
  const warming = ["waerden_2_4", "facility_8x14"].map((name) => packagePath("examples", `${name}.vipr.gz`));
  const small = Array.from({ length: START_UP_RUNS + 1 }, (_, k) => (k % 2 ? SMALLEST : NEXT_SMALLEST));
  const runs: Measurement[] = [];
  for (const file of [...warming, ...small]) {
    const measured = await run(file);
    if (measured.failure) throw new Error(`${main} did not prove ${file}: ${measured.failure}`);
    runs.push(measured);
  }
  const [wall, cpu] = (["wall", "cpu"] as const).map((key) => median(runs.slice(-START_UP_RUNS).map((m) => m[key])));
  return {
    startUp: { wall, cpu },
    async prove(file, options) {
      const gross = await run(file, options);
      return { ...gross, wall: gross.wall - wall, cpu: gross.cpu - cpu };
    },
  };
}

export const megabytes = (bytes: number): number => Math.round(bytes / 1e6);
