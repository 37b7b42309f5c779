/** Why a row holds, worked out for each kind of reason, with whatever goes wrong marked. */
import { add, negate, ratio } from "../../exact/ratio.js";
import { forUser, isTurned, marked, userValue, type Stated } from "./algebra.js";
import {
  combine,
  differingColumns,
  isAbsurd,
  nonIntegralColumns,
  opposite,
  rounded,
  senseOf,
  shortfall,
  splitFlaw,
  type Marks,
  type Total,
} from "./arithmetic.js";
import { el, note, section, type Child } from "./dom.js";
import { link, rowLink } from "./links.js";
import { number } from "./numbers.js";
import { entriesIn, numberOf, proof, summary, type Linear, type PageRow } from "./proof.js";
import { differences, worksheet, type Line } from "./worksheet.js";

type Wanted = Linear & Stated;

export const flaw = (...children: Child[]): HTMLElement => el("p", "flaw", children);

const TOO_LATE = "Only earlier rows may be cited.";
const TURNED =
  "The file minimises the negated objective. Rows about the objective are shown times −1, and multipliers to match.";

/** `found` as it is shown next to `wanted`: turned if that is, and called the objective if it is that. */
function beside(found: Total, wanted: Wanted): Stated {
  const isObjective = wanted.isObjective && differingColumns(found.lhs, wanted.lhs).size === 0;
  const shown = { lhs: found.lhs, sign: found.sign, rhs: found.rhs, isObjective };
  return isTurned(wanted) ? opposite(shown) : shown;
}

/** How `found` stands to the row that it should dominate. */
export function comparison(found: Total, wanted: Wanted, titles: [found: string, wanted: string]): Child {
  const marks = shortfall(found, wanted);
  const [subject, object] = [titles[0][0].toUpperCase() + titles[0].slice(1), titles[1]];
  if (!marks) return isAbsurd(found) && !isAbsurd(wanted) && note(`${subject} is absurd, so it dominates any row.`);
  const cause = marks.columns
    ? "the left sides differ"
    : marks.sense
      ? "the senses differ"
      : "its right side falls short";
  return [
    flaw(`${subject} does not dominate ${object}: ${cause}.`),
    differences(marks, beside(found, wanted), forUser(wanted), titles),
  ];
}

/** Two lines, of which the first should dominate the second. */
export function dominance(label: Child, found: Total, wanted: Wanted, titles: [string, string]): Child {
  const marks = shortfall(found, wanted);
  const lines = [{ label, row: beside(found, wanted), marks }];
  return [worksheet(lines, [{ label: titles[1], row: forUser(wanted), marks }]), comparison(found, wanted, titles)];
}

const citation = (cited: number, row: PageRow): Child => marked(cited >= row.index, rowLink(cited));

/** What keeps a sum from being used at all. */
function sumFlaw(sum: Total, { kind }: PageRow): [Marks, string] | undefined {
  if (sum.sign === undefined)
    return [{ sense: true }, "The marked multiples point in opposite directions, so they cannot be added."];
  if (kind !== "rnd") return undefined;
  if (sum.sign === 0) return [{ sense: true }, "An equation cannot be rounded."];
  const columns = nonIntegralColumns(sum.lhs);
  if (columns.size === 0) return undefined;
  return [
    { columns },
    "The sum cannot be rounded: a marked term has a continuous variable or a fractional coefficient.",
  ];
}

async function combination(row: PageRow, signal: AbortSignal): Promise<Child> {
  const cited = entriesIn(row.reason!).map(([index, multiplier]) => ({ index, multiplier, row: proof.row(index) }));
  const multiples = cited.flatMap(({ multiplier, row }) => (row ? [{ multiplier, row }] : []));
  const sum = multiples.length === cited.length ? await combine(multiples, signal) : undefined;
  const [unusable, why] = (sum && sumFlaw(sum, row)) ?? [];
  const result = sum && !unusable ? (row.kind === "rnd" ? rounded(sum) : sum) : undefined;
  const marks = result && shortfall(result, row);
  const columns = (unusable ?? marks)?.columns;

  // Of two senses, the rarer is the likelier mistake, and one multiple of the other is enough to show the clash.
  const [rarer, commoner] = [1, -1]
    .map((sense) => multiples.filter((multiple) => senseOf(multiple) === sense).map(({ row }) => row.index))
    .sort((a, b) => a.length - b.length);
  const clashing = new Set(rarer.length > 0 ? [...rarer, commoner[0]] : []);
  const isSuspect = ({ index, row: source }: (typeof cited)[number]): boolean =>
    index >= row.index || clashing.has(index) || !!(columns && source?.lhs.indices.some((j) => columns.has(j)));
  const lines = [...cited.filter(isSuspect), ...cited.filter((one) => !isSuspect(one))].map(
    ({ index, multiplier, row: source }): Line => {
      const shown = isTurned(row) === (!!source && isTurned(source)) ? multiplier : negate(multiplier);
      return {
        lead: [marked(clashing.has(index), number(shown)), " ×"],
        label: citation(index, row),
        row: source && forUser(source),
        marks: { columns, sense: clashing.has(index) },
      };
    },
  );

  const isRounded = result !== sum && !!result;
  const results: Line[] = [];
  if (sum) results.push({ label: "sum", row: beside(sum, row), marks: unusable ?? (isRounded ? undefined : marks) });
  if (isRounded) results.push({ label: "rounded", row: beside(result, row), marks });
  results.push({ label: "this row", row: forUser(row), marks });
  const sheet = worksheet(lines, results);
  const outcome = result && comparison(result, row, [isRounded ? "the rounded sum" : "the sum", "this row"]);
  return [
    cited.length === 0 && note("It cites no row."),
    cited.some(({ index }) => index >= row.index) && flaw(TOO_LATE),
    why && flaw(why),
    // What is wrong comes before a sum that may be long.
    marks ? [outcome, sheet] : [sheet, outcome],
    isRounded && note("The left side is an integer at every integer point, so the right side may be rounded."),

    row.kind === "weak" && flaw("This weak row could not be completed with bounds, so it is shown as it was written."),
    [row, ...multiples.map(({ row }) => row)].some(isTurned) && note(TURNED),
  ];
}

function unsplit(row: PageRow): Child {
  const [i1, l1, i2, l2] = row.reason!.map(Number);
  const [first, second] = [l1, l2].map((index) => proof.row(index));
  const splitMarks = first && second && splitFlaw(first, second);
  const conditions = [l1, l2].map((index, i): Line => {
    const condition = proof.row(index);
    return {
      lead: `case ${i + 1}`,
      label: citation(index, row),
      row: condition && forUser(condition),
      marks: splitMarks,
    };
  });
  const branches = [i1, i2].map((index, i): Line => {
    const branch = proof.row(index);
    const shown = branch && { row: beside(branch, row), marks: shortfall(branch, row) };
    return { lead: `case ${i + 1}`, label: citation(index, row), ...shown };
  });
  const marks = branches[0].marks ?? branches[1].marks;
  return [
    note("At every integer point, one of these must hold:"),
    worksheet(conditions),
    splitMarks && flaw("These are not a split: a·x ≤ d and a·x ≥ d + 1, with a·x integral and d an integer."),
    note("Each case must then give the row:"),
    worksheet(branches, [{ label: "this row", row: forUser(row), marks }]),
    [i1, l1, i2, l2].some((index) => index >= row.index) && flaw(TOO_LATE),
    [i1, i2].map((index, i) => proof.row(index) && comparison(proof.row(index)!, row, [`case ${i + 1}`, "this row"])),
  ];
}

function fromSolution(row: PageRow): Child {
  if (summary.best === undefined) return flaw("The certificate lists no solution to take a bound from.");
  const best = numberOf(summary.best);
  const sign = summary.direction === "min" ? -1 : 1;
  const isIntegral = !summary.strict && nonIntegralColumns(proof.objective).size === 0;
  const bound: Total = { lhs: proof.objective, sign, rhs: isIntegral ? add(best, ratio(BigInt(sign))) : best };
  return [
    note(
      ["The ", link("SOL", "", "best listed solution"), " has the objective ", number(userValue(best)), ". "],
      isIntegral
        ? "The objective is integral, so a better point gains at least 1."
        : "Worse points can be passed over.",
    ),
    dominance("cutoff", bound, row, ["the cutoff", "this row"]),
  ];
}

export async function reasonOf(row: PageRow, signal: AbortSignal): Promise<Child> {
  if (row.kind === "given") return note("It is one of the problem's rows.");
  if (row.kind === "asm")
    return note("It is only supposed. What is derived from it holds under it, until a split closes it.");
  if (!row.reason) return note("Its arithmetic was left out, for the page's size.");
  if (row.kind === "uns") return section("Split", unsplit(row));
  return section("Arithmetic", row.kind === "sol" ? fromSolution(row) : await combination(row, signal));
}
