/**
 * Tokens from a window on the text. Reading never waits: at the end of the window it throws `STARVED`, and the caller
 * feeds it more and reads again from the last `mark`.
 */
import { malformed, type Stop } from "../../support/report.js";
import { printable } from "../../support/text.js";
import type { Limits } from "../../support/limits.js";
import { decodeText } from "../store/texts.js";

export const STARVED = new Error("the scanner needs more text");

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const PERCENT = 0x25;
const PADDING = 2;
const SLACK = 1 << 20;
const SHOWN_BYTES = 60;
const RECENT_BYTES = 1000;

const BLANK = 1;
const BRACE = 2;
const CLASSES = new Uint8Array(256);
for (const byte of Buffer.from(" \t\n\v\f\r")) CLASSES[byte] = BLANK;
for (const byte of Buffer.from("{}")) CLASSES[byte] = BRACE;

/** A place in the window, with what is needed to go on counting lines from it. */
interface Place {
  position: number;
  line: number;
  lineStart: number;
}

export class Scanner implements Place {
  /** The window, which is followed by zero bytes so that loops over digits need not look for its end. */
  bytes: Buffer = Buffer.alloc(PADDING);
  end = 0;
  position = 0;
  line = 1;
  lineStart = 0;
  /** Where the last token starts. It ends at `position`. */
  start = 0;
  /** A token no longer than this breaks no limit on its length. */
  readonly shortToken: number;
  /** Whether a brace ends a token, as it does around a reason. */
  private stops = BLANK;
  /** Whether the window reaches the end of the text. */
  private complete = false;
  private readonly marked: Place = { position: 0, line: 1, lineStart: 0 };
  /** The blanks and comments in which the window ended. */
  private gap?: { readonly start: number; readonly inComment: boolean };
  /** By its position, where in the file each gap ended whose bytes were thrown away. */
  private dropped = new Map<number, Place>();

  constructor(
    private readonly name: string,
    readonly limits: Limits,
  ) {
    this.shortToken = Math.min(limits.maxDigits, limits.maxTokenLength);
  }

  /** Nothing before this place will be read again. */
  mark(): void {
    copyPlace(this, this.marked);
    if (this.dropped.size > 0) this.dropped = new Map([...this.dropped].filter(([at]) => at >= this.position));
  }

  /** How many bytes will be read again after feeding. */
  get pending(): number {
    return (this.gap?.start ?? this.end) - this.marked.position;
  }

  /** Goes back to the mark, with more text. A gap, which may be gigabytes long, is kept as its last few bytes. */
  feed(chunks: readonly Buffer[], complete: boolean): void {
    const { gap, marked } = this;
    const shift = marked.position;
    const parts: Buffer[] = [this.bytes.subarray(shift, gap?.start ?? this.end)];
    if (gap) {
      const last = gap.inComment ? PERCENT : this.bytes[this.end - 1] === RETURN ? RETURN : SPACE;
      const line = last === RETURN ? this.line - 1 : this.line;
      parts.push(Buffer.of(TAB, last));
      for (const at of this.dropped.keys()) if (at >= gap.start) this.dropped.delete(at);
      this.dropped.set(gap.start, { position: gap.start, line, lineStart: this.lineStart - this.end + gap.start + 2 });
    }
    const moved = [...this.dropped.values()].map((place) => shifted(place, shift));
    this.dropped = new Map(moved.map((place) => [place.position, place]));
    this.fill([...parts, ...chunks]);
    this.complete = complete;
    this.gap = undefined;
    this.stops = BLANK;
    copyPlace(shifted(marked, shift), marked);
    copyPlace(marked, this);
  }

  set bracesEndTokens(value: boolean) {
    this.stops = value ? BLANK | BRACE : BLANK;
  }

  /** Moves to the next token, and gives its first byte. At the end of the text that is −1. */
  peek(): number {
    const next = this.bytes[this.position + 1];
    if (this.bytes[this.position] === SPACE && next > PERCENT) {
      this.start = ++this.position;
      return next;
    }
    return this.skipGap();
  }

  /** Whether a token that reaches this far is certain to end there. */
  endsAt(position: number): boolean {
    return (CLASSES[this.bytes[position]] & this.stops) !== 0;
  }

  /** Reads a token. `expected` is for the message if there is none. */
  token(expected: string): void {
    const first = this.peek();
    if (first < 0) throw this.unexpected(expected);
    const { bytes, end, stops } = this;
    let position = this.position + 1;
    if ((CLASSES[first] & stops) === 0) {
      while (position < end && (CLASSES[bytes[position]] & stops) === 0) position++;
      this.position = position;
      const { maxTokenLength } = this.limits;
      if (position - this.start > maxTokenLength) {
        const limit = `the limit of ${maxTokenLength} bytes`;
        throw this.error(`the token ${this.shown} is longer than ${limit}. Raise --max-token-length.`);
      }
    }
    if (position === end && !this.complete) throw STARVED;
    this.position = position;
  }

  /** Whether the last token is this ASCII word. */
  is(word: string): boolean {
    if (this.position - this.start !== word.length) return false;
    for (let i = 0; i < word.length; i++) if (this.bytes[this.start + i] !== word.charCodeAt(i)) return false;
    return true;
  }

  /** Puts the last token back. */
  unread(): void {
    this.position = this.start;
  }

  /** Reads ahead, and comes back. */
  lookAhead<T>(read: () => T): T {
    const place = shifted(this, 0);
    const result = read();
    copyPlace(place, this);
    return result;
  }

  get text(): string {
    return decodeText(this.bytes.subarray(this.start, this.position));
  }

  /** The last stretch of what has been read since the mark, less comments. */
  get recentText(): string {
    const start = Math.max(this.marked.position, this.position - RECENT_BYTES);
    return this.bytes.toString("latin1", start, this.position).replace(/(^|\s)%.*/g, "");
  }

  /** An error at the last token. */
  error(message: string): Stop {
    const place = { line: this.line, column: this.start - this.lineStart + 1 };
    return malformed(`${this.name}:${place.line}:${place.column}: ${message}`, place);
  }

  /** The last token is not what was expected. */
  unexpected(expected: string, advice = ""): Stop {
    if (this.start === this.end)
      return this.error(`the file is cut short: expected ${expected}, found its end${advice}`);
    const last = this.position === this.end ? ". The file ends there, and may be cut short." : "";
    return this.error(`expected ${expected}, found ${this.shown}${advice || last}`);
  }

  private get shown(): string {
    const end = Math.min(this.position, this.start + SHOWN_BYTES);
    return `"${printable(decodeText(this.bytes.subarray(this.start, end)))}${end < this.position ? "…" : ""}"`;
  }

  private fill(parts: readonly Buffer[]): void {
    const size = parts.reduce((sum, part) => sum + part.length, PADDING);
    if (size > this.bytes.length) this.bytes = Buffer.allocUnsafe(size + Math.min(size, SLACK));
    this.end = parts.reduce((end, part) => end + part.copy(this.bytes, end), 0);
    this.bytes.fill(0, this.end, this.end + PADDING);
  }

  private skipGap(): number {
    const { bytes, end } = this;
    const start = this.position;
    const dropped = this.dropped.size > 0 ? this.dropped.get(start) : undefined;
    if (dropped) copyPlace(dropped, this);
    let position = start;
    let inComment = false;
    for (; position < end; position++) {
      const byte = bytes[position];
      if (byte === LINE_FEED || byte === RETURN) {
        if (byte === RETURN || bytes[position - 1] !== RETURN) this.line++;
        this.lineStart = position + 1;
        inComment = false;
      } else if (byte === PERCENT) inComment = true;
      else if (!inComment && CLASSES[byte] !== BLANK) break;
    }
    this.start = this.position = position;
    if (position < end) return bytes[position];
    if (this.complete) return -1;
    if (position > start) this.gap = { start, inComment };
    throw STARVED;
  }
}

function copyPlace(from: Place, to: Place): void {
  to.position = from.position;
  to.line = from.line;
  to.lineStart = from.lineStart;
}

const shifted = ({ position, line, lineStart }: Place, by: number): Place => ({
  position: position - by,
  line,
  lineStart: lineStart - by,
});
