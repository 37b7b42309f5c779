/** A temporary folder that lasts for one piece of work. */
import { mkdtemp, rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>, parent = os.tmpdir()): Promise<T> {
  const folder = await mkdtemp(path.join(parent, "vipr2lean-"));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
