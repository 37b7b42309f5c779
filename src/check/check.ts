/** The `check` step: a native verdict. */
import { claimInWords } from "../certificate/claim.js";
import { readPacked, type ReadOptions } from "../certificate/read.js";
import type { Control } from "../support/control.js";
import { reporting, type Report } from "../support/report.js";
import { requireValid } from "./load.js";

export const check = (file: string, options: ReadOptions & Control = {}): Promise<Report> =>
  reporting(async () => {
    const packed = await readPacked(file, options);
    await requireValid(file, packed, options);
    return { verdict: "valid", message: claimInWords(packed, packed.claim) };
  });
