/** The way in for every step that goes on from a certificate: read, check and trim. */
import { paced } from "../support/pace.js";
import { certificateOf, type Packed } from "../certificate/store/packed.js";
import { readCertificate, type Read, type ReadOptions } from "../certificate/read/read.js";
import { trim } from "../certificate/rewrite/trim.js";
import type { Control } from "../support/control.js";
import { Stop } from "../support/report.js";
import { invalidReport } from "../check/fault.js";
import { judge } from "../check/validity.js";

export interface LoadOptions extends ReadOptions, Control {
  /** With `false`, the certificate is not checked natively, and keeps all its rows. */
  readonly precheck?: boolean;
  /** Keep the rows that the claim does not need. */
  readonly allRows?: boolean;
}

/**
 * Stops unless the certificate is valid, and gives its proving row if it has a goal.
 * @internal
 */
export async function requireValid(file: string, packed: Packed, control: Control): Promise<number | undefined> {
  const { fault, proving } = await paced(judge(packed), control, "checking", packed.rows.size);
  if (fault) throw new Stop(invalidReport(file, fault));
  return proving;
}

export async function loadCertificate(file: string, options: LoadOptions = {}): Promise<Read> {
  const read = await readCertificate(file, options);
  const packed = read.certificate.packed;
  // A weak row that cannot be completed is invalid, and no other checker can be shown why.
  if (options.precheck === false && !packed.uncompleted) return read;
  const proving = await requireValid(file, packed, options);
  return options.allRows || options.strict ? read : { ...read, certificate: certificateOf(trim(packed, proving)) };
}
