/** The `check` step: a native verdict. */
import { claimInWords } from "../problem/claim.js";
import { companionOf, compareWithOriginal } from "../certificate/original.js";
import { certificateOf } from "../certificate/store/packed.js";
import { readPacked, type ReadOptions } from "../certificate/read/read.js";
import type { Control } from "../support/control.js";
import { reporting, type Report } from "../support/report.js";
import { requireValid } from "./load.js";

export const check = (file: string, options: ReadOptions & Control = {}): Promise<Report> =>
  reporting(async () => {
    const packed = await readPacked(file, options);
    await requireValid(file, packed, options);
    const { warnings = [] } = companionOf(file) ? await compareWithOriginal(file, certificateOf(packed), options) : {};
    const message = claimInWords(packed, packed.claim);
    return { verdict: "valid", message, ...(warnings.length > 0 && { warnings }) };
  });
