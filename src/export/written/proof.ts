/**
 * The `smt` and `decide` routes: φ written out as integer arithmetic, laid out in modules. A small certificate has one.
 * A larger one has Data 0…n, then Certificate, then Sol 0…n and Der 0…n side by side, then End.
 */
import { render } from "../../support/template.js";
import { wrap } from "../lean-text.js";
import { runsOf } from "../runs.js";
import type { LeanModule, Proof, ProofRequest } from "../types.js";
import { MODULE_WEIGHT, productsOf, secondsFor } from "./cost.js";
import { dataOf } from "./data.js";
import { MOST_IN_A_ROW, MOST_PRODUCTS, tooLarge } from "./limits.js";
import { blockTerm, Parts, type Block } from "./parts.js";
import { sectionOf, tieOf, weightOf, type Section, type WrittenTactic } from "./theorems.js";

/** A theorem about the rows from `first` up to `stop`. */
interface Covering {
  readonly theorem: string;
  readonly first: number;
  readonly stop: number;
}

const HOUR = 3_600;
/** A number of data costs this share of a product. */
const DATA_SHARE = 0.2;

const plain = (text: string, weight = 0): Section => ({ text, weight, obligations: [] });

/** One theorem for the rows of neighbouring ones. Its proof is a balanced tree. */
function joined(theorem: string, formula: string, parts: readonly Covering[]): Covering & Section {
  const proof = (from: number, to: number): string => {
    const middle = (from + to) >> 1;
    return to - from === 1 ? parts[from].theorem : `(${proof(from, middle)}.append ${proof(middle, to)})`;
  };
  const [first, stop] = [parts[0].first, parts[parts.length - 1].stop];
  const text = `theorem ${theorem} : ${blockTerm(formula, first, stop)}.Holds :=\n  ${wrap(proof(0, parts.length).split(" "), " ", "  ")}`;
  return { theorem, first, stop, ...plain(text) };
}

/** Blocks in bundles that each fill a module, and a term that says that they all hold. */
function bundled(
  blocks: Iterable<Block>,
  tactic: WrittenTactic,
  formula: string,
  name: string,
): { bundles: Section[][]; joint: Section[] } {
  const written: (Covering & Section)[] = [];
  for (const block of blocks) {
    written.push({ ...sectionOf(block, tactic), theorem: tieOf(block), first: block.first, stop: block.stop });
  }
  const runs = runsOf(written, (section) => section.weight, MODULE_WEIGHT);
  if (runs.length < 2) return { bundles: runs, joint: runs.map((run) => joined(name, formula, run)) };
  const joints = runs.map((run, k) => joined(`${name}_part${k}`, formula, run));
  return { bundles: runs.map((run, k) => [...run, joints[k]]), joint: [joined(name, formula, joints)] };
}

function warningsFor(seconds: number, tactic: WrittenTactic): string[] {
  if (seconds <= HOUR) return [];
  const prover = tactic === "smt" ? "lean-smt" : "`decide`";
  return [
    `${prover} would need over an hour for this export: about ${(seconds / HOUR).toFixed(1)} hours on one core. ` +
      "--tactic kernel proves the same theorem far sooner.",
  ];
}

export function writtenProof({ certificate, name, layout, blockSize, ...request }: ProofRequest): Proof {
  const tactic = request.tactic === "smt" ? "smt" : "decide";
  const products = productsOf(certificate);
  if (products.total > MOST_PRODUCTS) throw tooLarge("the proof", MOST_PRODUCTS, "products");
  // The estimate is at most about three times the count, which `Parts` checks in its turn.
  if (products.largest > 4 * MOST_IN_A_ROW) throw tooLarge("one row", MOST_IN_A_ROW, "products");

  const data = dataOf(certificate, layout);
  const pieces = data.pieces.map(({ text, weight }) => plain(text, weight * DATA_SHARE));
  const parts = new Parts(certificate);
  const points = sectionOf(parts.points(), tactic);
  const feasible = bundled(certificate.solutions.length > 0 ? parts.feasible() : [], tactic, "φFEAS", "feasible");
  const derived = bundled(parts.derived(blockSize), tactic, "φDER", "derived");
  const ending = [...feasible.joint, ...derived.joint, sectionOf(parts.end(), tactic)];

  const moduleOf = (suffix: string, about: string, imports: string[], sections: readonly Section[]): LeanModule => {
    const obligations = sections.flatMap((section) => section.obligations);
    const text = render("written/Module.lean", {
      name,
      about,
      imports: tactic === "smt" && obligations.length > 0 ? ["Smt", ...imports] : imports,
      sections: sections.map((section) => section.text),
    });
    return { name: `${name}.${suffix}`, text, obligations, seconds: secondsFor(weightOf(sections) + 1, tactic) };
  };
  const names = (modules: readonly LeanModule[]): string[] => modules.map((module) => module.name);
  const everything = [
    ...pieces,
    plain(data.whole),
    points,
    ...feasible.bundles.flat(),
    ...derived.bundles.flat(),
    ...ending,
  ];
  const library = ["Vipr.Theory", layout.module];

  function sideBySide(): LeanModule[] {
    const lists = runsOf(pieces, (piece) => piece.weight, MODULE_WEIGHT).map((run, k) =>
      moduleOf(`Data${k}`, "Part of the certificate, as data. None of it is trusted.", library, run),
    );
    const whole = moduleOf(
      "Certificate",
      "The certificate whose φ is proved.",
      [...library, ...names(lists)],
      [plain(data.whole)],
    );
    const [first = [], ...later] = feasible.bundles;
    const blocks = [
      ...[[points, ...first], ...later].map((run, k) =>
        moduleOf(`Sol${k}`, `Part of φSOL. ${TIES}`, [whole.name], run),
      ),
      ...derived.bundles.map((run, k) => moduleOf(`Der${k}`, `Blocks of φDER. ${TIES}`, [whole.name], run)),
    ];
    return [...lists, whole, ...blocks, moduleOf("End", "The blocks joined up, and φEND.", names(blocks), ending)];
  }

  const modules =
    weightOf(everything) > MODULE_WEIGHT
      ? sideBySide()
      : [moduleOf("Proof", `The certificate as data, and its formula φ. ${TIES}`, library, everything)];
  const terms = [
    "Proof.sol_holds",
    feasible.joint.length > 0 ? "Proof.feasible" : "(Proof.certificate.feasible_of_nothing rfl)",
    derived.joint.length > 0 ? "Proof.derived" : "(Vipr.Theory.Formula.block_empty _ _)",
    "Proof.rtp_holds",
  ];
  return {
    modules,
    imports: names(modules.slice(-1)),
    term: `Proof.certificate.claim_of_φ ${terms.join(" ")} K`,
    warnings: warningsFor(secondsFor(products.total, tactic), tactic),
  };
}

const TIES = "\nEach `…_holds` has the kernel confirm that the arithmetic above it is the library's formula.";
