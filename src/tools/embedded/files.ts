/**
 * The only files that the embedded Lean sees: those handed to it, under names of our choosing. What it writes stays in
 * memory. So a module can neither read nor change the disk, and the user's paths never reach Lean.
 */
import path from "node:path";
import type { Host } from "./abi.js";
import type { Memory } from "./memory.js";

export interface File {
  readonly size: number;
  /** Fills `target` with the bytes from `position` on. */
  read(target: Buffer, position: number): void;
}

export const fileOf = (bytes: Buffer): File => ({
  size: bytes.length,
  read: (target, position) => bytes.copy(target, 0, position),
});

const ERRNO = { badDescriptor: 8, invalid: 28, noDevice: 43, noEntry: 44, notTerminal: 59 };
const MODE = { file: 0o100644, folder: 0o040755 };
const STAT_BYTES = 96;
const WRITE_ACCESS = 3;

export class Files {
  /** What was written to stdout and stderr. */
  readonly printed: Buffer[] = [];
  readonly written = new Map<string, Buffer[]>();
  readonly open = new Map<number, { file: File; position: number; sink?: Buffer[] }>();
  private readonly folders = new Set(["/"]);
  private nextDescriptor = 3;

  constructor(private readonly given: ReadonlyMap<string, File>) {
    const empty = fileOf(Buffer.of());
    for (const descriptor of [0, 1, 2]) this.open.set(descriptor, { file: empty, position: 0, sink: this.printed });
    for (const name of given.keys()) {
      for (let at = name; !this.folders.has((at = path.posix.dirname(at)));) this.folders.add(at);
    }
  }

  find(name: string): File | "folder" | undefined {
    return this.given.get(name) ?? (this.folders.has(name) ? "folder" : undefined);
  }

  openFile(name: string, forWriting: boolean): number {
    const file = forWriting ? fileOf(Buffer.of()) : this.given.get(name);
    if (!file) return -ERRNO.noEntry;
    const sink = forWriting ? [] : undefined;
    if (sink) this.written.set(name, sink);
    this.open.set(this.nextDescriptor, { file, position: 0, sink });
    return this.nextDescriptor++;
  }
}

/** Calls named `__syscall…` fail with a negative errno, and those named `fd_…` with a positive one. */
export function fileHost(memory: Memory, files: () => Files): Host {
  const nameAt = (address: number): string => path.posix.resolve("/", memory.string(address));
  const buffers = (list: number, count: number): Buffer[] =>
    Array.from({ length: count }, (_, i) => {
      const start = memory.word(list + 8 * i);
      return memory.bytes.subarray(start, start + memory.word(list + 8 * i + 4));
    });
  const describe = (file: File | "folder" | undefined, stat: number): number => {
    if (!file) return -ERRNO.noEntry;
    memory.bytes.fill(0, stat, stat + STAT_BYTES);
    memory.setWord(stat + 4, file === "folder" ? MODE.folder : MODE.file);
    memory.setLong(stat + 24, file === "folder" ? 0 : file.size);
    return 0;
  };
  const stat = (name: number, result: number): number => describe(files().find(nameAt(name)), result);

  return {
    __syscall_openat: (_: number, name: number, flags: number) =>
      files().openFile(nameAt(name), (flags & WRITE_ACCESS) !== 0),
    __syscall_stat64: stat,
    __syscall_lstat64: stat,
    __syscall_fstat64: (descriptor: number, result: number) => describe(files().open.get(descriptor)?.file, result),
    __syscall_readlinkat: (_: number, name: number) => (files().find(nameAt(name)) ? -ERRNO.invalid : -ERRNO.noEntry),
    __syscall_getcwd: (result: number) => memory.bytes.write("/\0", result),
    __syscall_fcntl64: () => 0,
    __syscall_ioctl: () => -ERRNO.notTerminal,
    _mmap_js: () => -ERRNO.noDevice,
    __syscall_renameat(_: number, from: number, __: number, to: number) {
      const { written } = files();
      const content = written.get(nameAt(from));
      if (!content) return -ERRNO.noEntry;
      written.delete(nameAt(from));
      written.set(nameAt(to), content);
      return 0;
    },
    fd_close: (descriptor: number) => (files().open.delete(descriptor) ? 0 : ERRNO.badDescriptor),
    fd_fdstat_get: () => ERRNO.notTerminal,
    fd_read(descriptor: number, list: number, count: number, result: number) {
      const open = files().open.get(descriptor);
      if (!open) return ERRNO.badDescriptor;
      const start = open.position;
      for (const buffer of buffers(list, count)) {
        const part = buffer.subarray(0, Math.max(0, open.file.size - open.position));
        if (part.length > 0) open.file.read(part, open.position);
        open.position += part.length;
      }
      memory.setWord(result, open.position - start);
      return 0;
    },
    fd_write(descriptor: number, list: number, count: number, result: number) {
      const sink = files().open.get(descriptor)?.sink;
      if (!sink) return ERRNO.badDescriptor;
      const copy = Buffer.concat(buffers(list, count));
      sink.push(copy);
      memory.setWord(result, copy.length);
      return 0;
    },
    fd_seek(descriptor: number, offset: bigint, whence: number, result: number) {
      const open = files().open.get(descriptor);
      if (!open) return ERRNO.badDescriptor;
      open.position = [0, open.position, open.file.size][whence] + Number(offset);
      memory.setLong(result, open.position);
      return 0;
    },
  };
}
