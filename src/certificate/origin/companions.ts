/** The files that lie beside one of SCIP's certificates. */
import { existsSync } from "node:fs";

const COMPANION = /_ori(\.gz)?$/;
const MODEL_ENDINGS = ["lp", "mps", "opb"].flatMap((format) => [`.${format}`, `.${format}.gz`]);

export const isCompanion = (file: string): boolean => COMPANION.test(file);

/** `F_ori` for `F`. Either file may have been compressed since SCIP wrote it. */
export function companionOf(file: string): string | undefined {
  const plain = file.replace(/\.gz$/i, "");
  return file === "-" ? undefined : [`${file}_ori`, `${plain}_ori`, `${plain}_ori.gz`].find((path) => existsSync(path));
}

/** `NAME.lp`, or another model of that name, for `NAME.vipr`. */
export function modelBeside(file: string): string | undefined {
  const stem = file.replace(/(\.vipr)?(\.gz)?$/i, "");
  return MODEL_ENDINGS.map((ending) => stem + ending).find((path) => existsSync(path));
}
