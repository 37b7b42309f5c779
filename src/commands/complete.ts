/** The `complete` step: a valid certificate, written again so that other checkers can read it. */
import { claimInWords } from "../problem/claim.js";
import { pause } from "../support/pace.js";
import type { Packed } from "../certificate/store/packed.js";
import { readPacked, type ReadOptions } from "../certificate/read/read.js";
import { requireOutput, save } from "../support/save.js";
import { restate, trim } from "../certificate/rewrite/trim.js";
import { certificateLines } from "../certificate/write.js";
import type { Control } from "../support/control.js";
import { reporting, type Report } from "../support/report.js";
import { printable } from "../support/text.js";
import { goalDraft } from "../check/goal.js";
import { requireValid } from "./load.js";

export interface CompleteOptions extends ReadOptions, Control {
  /** The file to write. One that exists is replaced, once the new one is whole. */
  readonly output: string;
  /** Keep the rows that the claim does not need. */
  readonly allRows?: boolean;
}

const CHUNK_LENGTH = 1 << 18;

/** viprchk takes only a derived row as the proof, and for a bound only one that is written with `OBJ`. */
function stateGoal(packed: Packed, proving: number): void {
  const goal = goalDraft(packed);
  const plain = proving >= packed.given && (!goal?.isObjective || packed.rows.at(proving).isObjective);
  if (!plain) restate(packed.rows, proving, goal);
}

async function* chunks(packed: Packed, control: Control): AsyncIterable<string> {
  const total = packed.variables.length + packed.solutions.size + packed.rows.size;
  let done = 0;
  let chunk = "";
  for (const line of certificateLines(packed)) {
    done++;
    chunk += line;
    if (chunk.length < CHUNK_LENGTH) continue;
    await pause(control, "writing", Math.min(done, total), total);
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

export const complete = (file: string, options: CompleteOptions): Promise<Report> =>
  reporting(async () => {
    const { output } = options;
    await requireOutput(file, output);
    const read = await readPacked(file, options);
    const derived = read.rows.size - read.given;
    const proving = await requireValid(file, read, options);
    const packed = options.allRows || options.strict ? read : trim(read, proving);
    if (proving !== undefined) stateGoal(packed, packed === read ? proving : packed.rows.size - 1);
    await save(output, chunks(packed, options));
    const rows = `derived rows: ${packed.rows.size - packed.given}, from ${derived}`;
    return { verdict: "valid", message: `${claimInWords(packed, packed.claim)}\nwrote ${printable(output)} (${rows})` };
  });
