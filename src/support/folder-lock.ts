/** One process at a time in a folder, with no stale lock left by a process that was killed. */
import { randomBytes } from "node:crypto";
import { lstat, mkdir, readdir, rm, utimes } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Control } from "./control.js";

const HEARTBEAT_MS = 2_000;
/** After this long without a heartbeat a claim is dead, even if it is from another machine or its pid is in use again. */
const SILENCE_MS = 30_000;
/** How long a caller waits before it says so. */
const PATIENCE_MS = 3_000;
const CLAIM = /^\.vipr2lean-lock-(\d+)-[0-9a-f]{12}@(.*)$/;

const host = (): string => encodeURIComponent(os.hostname());

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Removes the claims of dead processes, and tells whether a live one is left beside `own`. */
async function hasRival(folder: string, own: string): Promise<boolean> {
  for (const name of await readdir(folder)) {
    const match = CLAIM.exec(name);
    if (!match || name === own) continue;
    const claim = path.join(folder, name);
    const stats = await lstat(claim).catch(() => undefined);
    if (!stats) continue;
    if (Date.now() - stats.mtimeMs < SILENCE_MS && (match[2] !== host() || isRunning(Number(match[1])))) return true;
    await rm(claim, { recursive: true, force: true });
  }
  return false;
}

/**
 * Runs `work` while no other caller does in `folder`. Each caller makes a claim of its own and goes on only if it then
 * sees no other, so there is no lock to steal. The claim is an empty folder, which `work` may use for staging: it goes
 * when the work ends, or with the next caller after a kill. A long wait is told once, as a notice.
 */
export async function withFolderLock<T>(
  folder: string,
  work: (staging: string) => Promise<T>,
  { signal, onProgress }: Control = {},
): Promise<T> {
  let tellAt = Date.now() + PATIENCE_MS;
  for (;;) {
    signal?.throwIfAborted();
    const name = `.vipr2lean-lock-${process.pid}-${randomBytes(6).toString("hex")}@${host()}`;
    const claim = path.join(folder, name);
    await mkdir(claim);
    const heartbeat = setInterval(() => utimes(claim, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS).unref();
    try {
      if (!(await hasRival(folder, name))) return await work(claim);
    } finally {
      clearInterval(heartbeat);
      await rm(claim, { recursive: true, force: true });
    }
    if (Date.now() >= tellAt) {
      const detail = `another run of vipr2lean is using ${folder}`;
      onProgress?.({ phase: "waiting", done: 0, total: 0, detail, notice: true });
      tellAt = Infinity;
    }
    await sleep(20 + Math.random() * 200);
  }
}
