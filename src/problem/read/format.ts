/** Which format a model's file is in. Apart from the readers, so that a command on a certificate does not load them. */

export type Format = "lp" | "mps" | "opb";

const EXTENSION = /\.(lp|mps|opb)(?:\.gz)?$/i;

export const formatOf = (file: string): Format | undefined =>
  EXTENSION.exec(file)?.[1].toLowerCase() as Format | undefined;

/** Goes by the file's name alone. */
export const isModel = (file: string): boolean => formatOf(file) !== undefined;

/** For a file whose name does not say, such as a pipe: the first line that is no comment does. */
export function formatIn(content: string): Format | undefined {
  const line = /^[^\S\n]{0,80}([^\s*\\].*)/m.exec(content)?.[1] ?? "";
  if (/^(?:NAME|ROWS|OBJSENSE?|OBJNAME)\b/i.test(line)) return "mps";
  if (/^(?:min|max)\s*:|^[+\-\d@]/.test(line)) return "opb";
  return /^(?:min|max|subject|such|s\.?t\b)/i.test(line) ? "lp" : undefined;
}
