/** The certificate that a command hands on to another checker: as small as it can be made, unless every row is wanted. */
import { trim } from "../certificate/rewrite/trim.js";
import { certificateOf, type Packed } from "../certificate/store/packed.js";
import { reduce } from "../check/reduce.js";
import type { Control } from "../support/control.js";
import { paced } from "../support/pace.js";
import { requireInput, type Input } from "./input/open.js";
import type { InputOptions, OpenOptions, Source } from "./input/types.js";

export interface LoadOptions extends InputOptions {
  /** With `false`, the certificate is not checked natively, and keeps all its rows. */
  readonly precheck?: boolean;
  /** Keep the rows that the claim does not need. */
  readonly allRows?: boolean;
}

export const keepsEveryRow = ({ precheck, allRows, strict }: LoadOptions): boolean =>
  precheck === false || !!allRows || !!strict;

const endingInProof = (input: Input, packed: Packed): Input => ({
  ...input,
  certificate: certificateOf(packed),
  proving: input.proving === undefined ? undefined : packed.rows.size - 1,
});

/** Of a valid input: with only the rows that the claim needs. */
export const trimmed = (input: Input): Input => endingInProof(input, trim(input.certificate.packed, input.proving));

/** Of a valid input, which it uses up: with needless splits dropped and the numbers shortened. */
export async function reduced(input: Input, control: Control): Promise<Input> {
  const { packed: whole, size } = input.certificate;
  const { packed, fault } = await paced(reduce(whole, input.proving), control, "shortening", size);
  const failed = `Shortening the certificate failed, so it is used as it was. That is a fault in vipr2lean: ${fault}`;
  return { ...endingInProof(input, packed), ...(fault && { warnings: [...(input.warnings ?? []), failed] }) };
}

export async function loadCertificate(source: Source, options: LoadOptions & OpenOptions = {}): Promise<Input> {
  const input = await requireInput(source, { ...options, hashed: true });
  return keepsEveryRow(options) ? input : reduced(input, options);
}
