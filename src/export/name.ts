/** Which names an export can have. Its name is a namespace, a module, a path and a Lake target all at once. */
import { malformed } from "../support/report.js";
import { printable } from "../support/text.js";

const PART = /^[A-Za-z][A-Za-z0-9_]*$/;
/** Leaves room for the manifest's name and Lake's suffixes within a file name's 255 bytes. */
const LONGEST = 120;

const KEYWORDS = new Set(
  `Prop Sort Type abbrev all at attribute axiom break by calc catch class continue def deriving do else end example exists
  export extends finally for forall from fun have hiding if import in include inductive infix infixl infixr initialize
  instance let local macro macro_rules match meta module mut mutual namespace nofun nomatch noncomputable nonrec notation
  omit opaque open partial postfix prefix prelude private protected public renaming repeat return scoped section
  set_option show sorry structure suffices syntax then theorem try universe unless unsafe until using variable where while
  with`.split(/\s+/),
);

/** Inside a namespace with such a part, generated text would find other declarations than it means. */
const NAMESPACES = new Set(["Vipr", "Lean", "Std", "Nat", "Int", "Rat", "List", "Bool", "Eq", "And", "Or"]);

/** Root modules of Lean, lean-smt and what they require. In lower case, since some file systems ignore case. */
const ROOTS = new Set(
  `vipr init lean std lake lakemain leanc lakefile smt smttest auto cvc5 qq mathlib batteries aesop plausible proofwidgets
  importgraph leansearchclient cli cache archive counterexamples`.split(/\s+/),
);

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

export const isModuleName = (name: unknown): name is string =>
  typeof name === "string" && name.split(".").every((part) => PART.test(part));

function faultOf(name: string): string | undefined {
  if (!isModuleName(name)) return "each part between dots is an ASCII letter, then letters, digits or _";
  if (name.length > LONGEST) return `it is longer than ${LONGEST} characters`;
  const parts = name.split(".");
  if (ROOTS.has(parts[0].toLowerCase())) return `${parts[0]} collides with a module of Lean or of a package in use`;
  for (const part of parts) {
    if (KEYWORDS.has(part)) return `${part} is a keyword of Lean`;
    if (NAMESPACES.has(part)) return `${part} collides with a namespace that the export uses`;
    if (WINDOWS_DEVICE.test(part)) return `${part} cannot name a file on Windows`;
  }
  return undefined;
}

export function checkExportName(name: string): void {
  const fault = faultOf(name);
  if (fault) throw malformed(`"${printable(name)}" cannot name an export: ${fault}. Try a name such as My.Bound.`);
}
