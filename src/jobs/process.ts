/** Child processes that end when we do, together with everything that they started. */
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import type { Socket } from "node:net";
import path from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import spawnAnywhere from "cross-spawn";
import which from "which";

/** Windows has no process groups. There, Node puts children in a job object that ends with it. */
export const OWN_GROUP = process.platform !== "win32";

/** Remembers the last list of groups that it was sent, and kills them when its input closes: even SIGKILL closes it. */
const REAPER = 'while read -r line; do live=$line; done; for group in $live; do kill -9 "-$group"; done';

const groups = new Set<number>();
let reaper: Socket | undefined;

function tellReaper(): void {
  if (!OWN_GROUP) return;
  if (!reaper) {
    const shell = spawn("/bin/sh", ["-c", REAPER], { detached: true, stdio: ["pipe", "ignore", "ignore"] });
    shell.on("error", () => {}).unref();
    reaper = (shell.stdin as Socket).on("error", () => {}).unref();
    // The reaper would do this too, but only after we have gone.
    process.once("exit", () => groups.forEach(killGroup));
  }
  reaper.write(`${[...groups].join(" ")}\n`);
}

function killGroup(pid: number): void {
  if (!groups.delete(pid)) return;
  try {
    process.kill(OWN_GROUP ? -pid : pid, "SIGKILL");
  } catch {
    // All of them have ended already.
  }
  tellReaper();
}

/** Takes charge of a child started with `detached: OWN_GROUP`. The result kills it and its descendants. */
export function adopt(pid: number | undefined): () => void {
  if (pid === undefined) return () => {};
  groups.add(pid);
  tellReaper();
  return () => killGroup(pid);
}

export interface ProcessOptions {
  readonly cwd?: string;
  /** Laid over our own environment. `undefined` unsets a variable. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly input?: string;
  readonly signal?: AbortSignal;
  /** Called with each line of stdout as it comes. */
  readonly onLine?: (line: string) => void;
  /** The same for stderr. */
  readonly onErrorLine?: (line: string) => void;
}

export interface Ended {
  /** Absent if the process was killed or never started. */
  readonly exitCode?: number;
  /** Whether there is no such program. */
  readonly missing: boolean;
  /** How it ended, to follow the program's name: "exited with code 1", "was killed by SIGKILL". */
  readonly how: string;
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
}

const MOST_BYTES = 100e6;

/** Gives the text so far, less its last line break. Past `MOST_BYTES` it keeps no more, and calls `onFull`. */
function collect(stream: Readable, onFull: () => void): () => string {
  const chunks: Buffer[] = [];
  let size = 0;
  stream.on("data", (chunk: Buffer) => ((size += chunk.length) > MOST_BYTES ? onFull() : chunks.push(chunk)));
  return () =>
    Buffer.concat(chunks)
      .toString()
      .replace(/\r?\n$/, "");
}

type Ending = Pick<Ended, "exitCode" | "missing" | "how">;

function notStarted({ code, message }: NodeJS.ErrnoException): Ending {
  return { exitCode: undefined, missing: code === "ENOENT", how: `could not be started (${code ?? message})` };
}

const endingOf = (child: ChildProcessWithoutNullStreams): Promise<Ending> =>
  new Promise((resolve) => {
    child.on("error", (error) => resolve(notStarted(error)));
    child.once("close", (code, signal) => {
      const how = signal ? `was killed by ${signal}` : `exited with code ${code}`;
      resolve({ exitCode: code ?? undefined, missing: false, how });
    });
  });

/** Runs a program, with no shell, to its end. Throws only when `signal` aborts, and then the signal's reason. */
export async function runProcess(
  command: string,
  args: readonly string[],
  { cwd, env, input, signal, onLine, onErrorLine }: ProcessOptions = {},
): Promise<Ended> {
  signal?.throwIfAborted();
  const start = performance.now();
  let child: ChildProcessWithoutNullStreams;
  try {
    const options = { cwd, env: { ...process.env, ...env }, detached: OWN_GROUP, windowsHide: true };
    child = spawnAnywhere(command, args, options) as ChildProcessWithoutNullStreams;
  } catch (error) {
    return { ...notStarted(error as Error), stdout: "", stderr: "", seconds: 0 };
  }
  const ending = endingOf(child);
  // With no file descriptor left, there are no streams either.
  if (child.pid === undefined) return { ...(await ending), stdout: "", stderr: "", seconds: 0 };

  const kill = adopt(child.pid);
  signal?.addEventListener("abort", kill);
  // A descendant that outlived the child would hold its output open.
  child.once("exit", kill);
  let cutOff: Ending | undefined;
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) =>
    collect(stream, () => {
      cutOff = { exitCode: undefined, missing: false, how: "printed too much" };
      kill();
    }),
  );
  if (onLine) createInterface(child.stdout).on("line", onLine);
  if (onErrorLine) createInterface(child.stderr).on("line", onErrorLine);
  // A program need not read its input.
  child.stdin.on("error", () => {}).end(input);
  const ended = await ending;
  signal?.removeEventListener("abort", kill);
  signal?.throwIfAborted();
  return { ...(cutOff ?? ended), stdout: stdout(), stderr: stderr(), seconds: (performance.now() - start) / 1000 };
}

/** Where a program is: on the PATH, or in one of `folders`. */
export const findProgram = (name: string, folders?: readonly string[]): string | undefined => {
  const searched = (folders ?? (process.env.PATH ?? "").split(path.delimiter)).filter(Boolean);
  // Given a path, `which` does not also look in the current folder, as it does for a bare name on Windows.
  const places = searched.map((folder) => which.sync(path.resolve(folder, name), { nothrow: true }));
  return places.find((place) => place !== null) ?? undefined;
};
