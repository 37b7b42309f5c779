/** From a file or standard input to the bytes of its text: unpacked, and in UTF-8 if it was UTF-16. */
import type { Hash } from "node:crypto";
import { createReadStream } from "node:fs";
import { addAbortSignal, pipeline, type Readable } from "node:stream";
import { malformed, messageOf, Stop } from "./report.js";
import { printable } from "./text.js";
import { defaultMaxBytes } from "./limits.js";

type Chunks = AsyncIterable<Buffer>;

export interface SourceOptions {
  readonly maxBytes?: number;
  readonly signal?: AbortSignal;
  /** Is given the bytes after decompression. */
  readonly hash?: Hash;
  /** Is told how many bytes of the file itself have been read. */
  readonly onBytes?: (count: number) => void;
}

const CHUNK_BYTES = 1 << 20;
const HEAD_BYTES = 8;
const GZIP = "1f8b";
const UTF8_MARK = "efbbbf";
const ARCHIVES = [
  { magic: "fd377a585a00", name: "xz", unpack: "xz -dc" },
  { magic: "504b0304", name: "zip", unpack: "unzip -p" },
  { magic: "504b0506", name: "zip", unpack: "unzip -p" },
  { magic: "425a68", name: "bzip2", unpack: "bzip2 -dc" },
  { magic: "28b52ffd", name: "zstd", unpack: "zstd -dc" },
  { magic: GZIP, name: "gzip twice over", unpack: "gzip -dc" },
];
const CANNOT_OPEN: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "there is no permission to read it",
  ELOOP: "its symbolic links go round in a circle",
  ENAMETOOLONG: "the name is too long",
};

/** How messages call the input. */
export const sourceName = (file: string): string => (file === "-" ? "<stdin>" : printable(file));

/** The first bytes, in hex, and the chunks with those bytes still in them. */
async function peek(chunks: Chunks): Promise<[head: string, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let first: Buffer = Buffer.alloc(0);
  while (first.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    first = Buffer.concat([first, next.value]);
  }
  async function* all(): Chunks {
    yield first;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [first.toString("hex", 0, HEAD_BYTES), all()];
}

async function* watched(chunks: Chunks, watch: (chunk: Buffer, total: number) => void): Chunks {
  let total = 0;
  for await (const chunk of chunks) {
    watch(chunk, (total += chunk.length));
    yield chunk;
  }
}

async function* fromUtf16(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** With no byte-order mark, UTF-16 shows in the zero beside each ASCII character. */
function utf16Encoding(head: string): string | undefined {
  if (/^(fffe|((?!00)..00){2})/.test(head)) return "utf-16le";
  return /^(feff|(00(?!00)..){2})/.test(head) ? "utf-16be" : undefined;
}

async function* text(stream: Readable, name: string, { maxBytes, hash, onBytes }: SourceOptions): Chunks {
  let fileBytes = 0;
  let [head, chunks] = await peek(
    watched(stream, (_, total) => {
      fileBytes = total;
      onBytes?.(total);
    }),
  );
  if (head.startsWith(GZIP)) {
    const { createGunzip } = await import("node:zlib");
    // An error ends the unpacked stream too, and is met there.
    [head, chunks] = await peek(pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}));
  }
  const archive = ARCHIVES.find(({ magic }) => head.startsWith(magic));
  if (archive) {
    const way = `Unpack it first, or pipe it in: ${archive.unpack} FILE | vipr2lean check -`;
    throw malformed(`${name}: the file is packed with ${archive.name}, and only plain text and gzip are read. ${way}`);
  }
  chunks = watched(chunks, (chunk, total) => {
    const limit = maxBytes ?? defaultMaxBytes(fileBytes);
    if (total > limit) {
      throw malformed(`${name}: the size after decompression is over the limit of ${limit} bytes. Raise --max-bytes.`);
    }
    hash?.update(chunk);
  });
  const encoding = utf16Encoding(head);
  let skip = head.startsWith(UTF8_MARK) ? UTF8_MARK.length / 2 : 0;
  for await (const chunk of encoding ? fromUtf16(chunks, encoding) : chunks) {
    yield chunk.subarray(skip);
    skip = 0;
  }
}

function explain(error: unknown, name: string): unknown {
  if (error instanceof Stop) return error;
  const code = (error as NodeJS.ErrnoException).code ?? "";
  if (code in CANNOT_OPEN) return malformed(`${name}: ${CANNOT_OPEN[code]}`);
  if (code === "Z_BUF_ERROR") return malformed(`${name}: the gzip file is cut short. Copy or write it again.`);
  if (code === "Z_DATA_ERROR") return malformed(`${name}: the gzip file is damaged: ${messageOf(error)}`);
  return error;
}

export async function* readSource(file: string, options: SourceOptions): AsyncGenerator<Buffer, void> {
  const { signal } = options;
  signal?.throwIfAborted();
  const stream = file === "-" ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES });
  if (signal) addAbortSignal(signal, stream);
  try {
    yield* text(stream, sourceName(file), options);
  } catch (error) {
    signal?.throwIfAborted();
    throw explain(error, sourceName(file));
  } finally {
    stream.destroy();
  }
}
