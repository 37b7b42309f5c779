/** Numbered strings of bytes, outside the JavaScript heap. */
import { isUtf8 } from "node:buffer";
import { Records, wordsFor } from "./records.js";

/** A name is UTF-8 if it can be, and else Latin-1. */
export const decodeText = (bytes: Buffer): string => bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");

export class Texts {
  /** Each is a length and that many bytes. */
  private readonly records = new Records();

  get length(): number {
    return this.records.size;
  }

  /** Gives the new text's index. */
  add(source: Uint8Array, start = 0, end = source.length): number {
    const index = this.records.add(1 + wordsFor(end - start));
    this.records.words(index)[this.records.start(index)] = end - start;
    const bytes = this.records.bytes(index);
    for (let from = start, to = this.offset(index); from < end;) bytes[to++] = source[from++];
    return index;
  }

  is(index: number, source: Uint8Array, start: number, end: number): boolean {
    if (this.byteLength(index) !== end - start) return false;
    const bytes = this.records.bytes(index);
    for (let from = start, to = this.offset(index); from < end;) if (bytes[to++] !== source[from++]) return false;
    return true;
  }

  firstByte(index: number): number {
    return this.records.bytes(index)[this.offset(index)];
  }

  ascii(index: number): string {
    return this.records
      .bytes(index)
      .toString("latin1", this.offset(index), this.offset(index) + this.byteLength(index));
  }

  name(index: number): string {
    return decodeText(
      this.records.bytes(index).subarray(this.offset(index), this.offset(index) + this.byteLength(index)),
    );
  }

  private byteLength(index: number): number {
    return this.records.words(index)[this.records.start(index)];
  }

  private offset(index: number): number {
    return 4 * (this.records.start(index) + 1);
  }
}
