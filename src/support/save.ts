/** Puts a text in a file, whole or not at all. */
import { randomBytes } from "node:crypto";
import { fstatSync } from "node:fs";
import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { malformed, messageOf, Stop, undecided } from "./report.js";
import { printable } from "./text.js";

const STDIN = 0;

/** Refuses an output that cannot be a file, or that is an input under any name. */
export async function requireOutput(output: string, inputs: readonly string[]): Promise<void> {
  const refuse = (why: string): Stop => malformed(`cannot write to ${printable(output)}: ${why}`);
  if (output === "-" || output === "") throw refuse("name a file, since standard output carries the report.");
  const folder = await stat(path.dirname(output)).catch(() => undefined);
  if (!folder?.isDirectory()) throw refuse("its folder does not exist.");
  const target = await stat(output).catch(() => undefined);
  if (target?.isDirectory()) throw refuse("it is a folder.");
  for (const input of inputs) {
    const source = input === "-" ? fstatSync(STDIN) : await stat(input).catch(() => undefined);
    if (target?.isFile() && target.dev === source?.dev && target.ino === source.ino) {
      throw refuse("it is the input. Name another file.");
    }
  }
}

/** write-file-atomic takes only a whole string or buffer, and a certificate can be larger than either. */
async function replace(file: string, text: AsyncIterable<string>, mode: number | undefined): Promise<void> {
  const partial = path.join(path.dirname(file), `.vipr2lean-${randomBytes(6).toString("hex")}.partial`);
  try {
    await writeFile(partial, text, { flag: "wx", flush: true });
    if (mode !== undefined) await chmod(partial, mode);
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

/** A link is followed, and a device or a pipe is written to as it is. */
export async function save(file: string, text: AsyncIterable<string>): Promise<void> {
  try {
    const before = await stat(file).catch(() => undefined);
    if (before && !before.isFile()) await writeFile(file, text);
    else await replace(before ? await realpath(file) : file, text, before?.mode);
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw undecided(`cannot write to ${printable(file)}: ${printable(messageOf(error))}`);
  }
}
