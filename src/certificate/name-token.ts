/** A model's name as a VIPR file can hold it. */

/** White space would end the name, and a `%` at its start would open a comment. Each becomes `_`, as does no name. */
// eslint-disable-next-line no-control-regex
export const nameToken = (name: string): string => name.replace(/^%|[\x00-\x20]/g, "_") || "_";
