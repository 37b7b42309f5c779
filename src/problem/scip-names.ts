/** How SCIP renames variables in the certificates that it writes. */

/** SCIP puts this before the name of every variable. */
export const SCIP_PREFIX = "t_";

export const hasScipPrefix = (names: readonly string[]): boolean =>
  names.length > 0 && names.every((name) => name.startsWith(SCIP_PREFIX));

export const withoutScipPrefix = (name: string): string =>
  name.startsWith(SCIP_PREFIX) ? name.slice(SCIP_PREFIX.length) : name;
