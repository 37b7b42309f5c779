/** Compact lists outside the JavaScript heap, which is too small for a certificate of gigabytes. */
import { undecided } from "../../support/report.js";

function allocate(words: number): Int32Array<ArrayBuffer> {
  try {
    return new Int32Array(words);
  } catch {
    throw undecided("out of memory while reading. A certificate takes up to four times its size.");
  }
}

/** A list of 32-bit integers that grows as it is filled. */
export class Words {
  data = new Int32Array(64);
  length = 0;

  /** Makes room for `count` more. */
  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const larger = allocate(2 * (this.length + count));
    larger.set(this.data);
    this.data = larger;
  }

  push(word: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = word;
  }

  /** Adds an index and a number's code, unless the number is zero. */
  pushTerm(index: number, code: number): void {
    if (code === 0) return;
    if (this.length + 2 > this.data.length) this.reserve(2);
    this.data[this.length++] = index;
    this.data[this.length++] = code;
  }
}

const FIRST_PAGE_WORDS = 1 << 8;
const PAGE_WORDS = 1 << 20;
/** Twice an index must fit in a word. */
const MOST_RECORDS = 1 << 29;

/** Numbered runs of words. They lie in pages that never move, so growing copies nothing. */
export class Records {
  private readonly pages: Int32Array[] = [];
  private readonly pageBytes: Buffer[] = [];
  /** For each record, its page and its first word. */
  private readonly places = new Words();
  private next = 0;
  private capacity = 0;

  get size(): number {
    return this.places.length >> 1;
  }

  /** Adds a record of zeros, and gives its index. */
  add(words: number): number {
    if (this.size === MOST_RECORDS) throw undecided(`the reader holds no more than ${MOST_RECORDS} long numbers`);
    this.places.reserve(2);
    this.places.length += 2;
    this.renew(this.size - 1, words);
    return this.size - 1;
  }

  /** Gives a record fresh room. What it held stays readable where it was. */
  renew(index: number, words: number): void {
    if (this.next + words > this.capacity) {
      this.capacity = Math.max(words, FIRST_PAGE_WORDS, Math.min(4 * this.capacity, PAGE_WORDS));
      const page = allocate(this.capacity);
      this.pages.push(page);
      this.pageBytes.push(Buffer.from(page.buffer));
      this.next = 0;
    }
    this.places.data[2 * index] = this.pages.length - 1;
    this.places.data[2 * index + 1] = this.next;
    this.next += words;
  }

  /** The page that holds a record. */
  words(index: number): Int32Array {
    return this.pages[this.places.data[2 * index]];
  }

  /** The same page, as bytes. */
  bytes(index: number): Buffer {
    return this.pageBytes[this.places.data[2 * index]];
  }

  /** Where in its page a record starts, in words. */
  start(index: number): number {
    return this.places.data[2 * index + 1];
  }
}

export const wordsFor = (bytes: number): number => (bytes + 3) >> 2;
