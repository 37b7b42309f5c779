/** Lean's linear memory, as C sees it. It has its full size from the start: a page costs nothing until it is used. */
import { MEMORY_BYTES, PAGE_BYTES } from "./abi.js";

const BLANK = Buffer.alloc(PAGE_BYTES);

export class Memory {
  readonly wasm = new WebAssembly.Memory({ initial: MEMORY_BYTES / PAGE_BYTES, maximum: MEMORY_BYTES / PAGE_BYTES });
  readonly bytes = Buffer.from(this.wasm.buffer);

  page(index: number): Buffer {
    return this.bytes.subarray(index * PAGE_BYTES, (index + 1) * PAGE_BYTES);
  }

  isBlank(index: number): boolean {
    return this.page(index).equals(BLANK);
  }

  word(address: number): number {
    return this.bytes.readUInt32LE(address);
  }

  setWord(address: number, value: number): void {
    this.bytes.writeUInt32LE(value, address);
  }

  setLong(address: number, value: number | bigint): void {
    this.bytes.writeBigInt64LE(BigInt(value), address);
  }

  /** The bytes of the C string at an address. */
  raw(address: number): Buffer {
    let end = address;
    while (this.bytes[end]) end++;
    return this.bytes.subarray(address, end);
  }

  string(address: number): string {
    return this.raw(address).toString();
  }
}
