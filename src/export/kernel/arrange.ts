/** Reshapes a derivation for the kernel: chains merged, oversized steps split, and each fact close to what it cites. */
import { gcd, ratio } from "../../exact/ratio.js";
import { runsOf } from "../runs.js";
import type { Derivation } from "./derivation.js";
import {
  assumptionsOf,
  citedBy,
  isDerived,
  reduced,
  termCount,
  type Combination,
  type Fact,
  type Use,
} from "./facts.js";
import type { Forms } from "./sums.js";

/** A combination is added up by recursion, and all its terms are in memory at once. */
const STEP_USES = 200;
const STEP_TERMS = 16_000;

function inLowestTerms({ kind, own, uses }: Combination): Combination {
  const divisor = uses.reduce((common, use) => (common === 1n ? common : gcd(use.multiplier, common)), own);
  if (divisor <= 1n) return { kind, own, uses };
  return {
    kind,
    own: own / divisor,
    uses: uses.map(({ fact, multiplier }) => ({ fact, multiplier: multiplier / divisor })),
  };
}

/** Solvers derive a bound, restate it and round it, in three rows. One step does for all. Returns the facts that are left. */
function mergeChains(facts: readonly Fact[]): Fact[] {
  const citations = new Map<Fact, number>();
  for (const fact of facts)
    for (const cited of citedBy(fact.step)) citations.set(cited, (citations.get(cited) ?? 0) + 1);
  const merged = new Set<Fact>();
  for (const fact of facts) {
    if (!("uses" in fact.step) || fact.step.uses.length !== 1) continue;
    const [{ fact: only, multiplier }] = fact.step.uses;
    if (only.step.kind !== "lin" || citations.get(only) !== 1) continue;
    const uses = only.step.uses.map((use) => ({ fact: use.fact, multiplier: use.multiplier * multiplier }));
    fact.step = inLowestTerms({ kind: fact.step.kind, own: fact.step.own * only.step.own, uses });
    merged.add(only);
  }
  return facts.filter((fact) => !merged.has(fact));
}

/** A new fact that states the sum of `uses`, and the multiplier with which it stands in for them. */
function partialSum(uses: readonly Use[], row: number, forms: Forms): Use {
  const totals = new Map<number, bigint>();
  let constant = 0n;
  for (const { fact, multiplier } of uses) {
    constant += multiplier * fact.constant;
    for (const [sum, factor] of [
      [fact.plus, multiplier * fact.scale],
      [fact.minus, -multiplier * fact.scale],
    ] as const) {
      sum.columns.forEach((column, k) => totals.set(column, (totals.get(column) ?? 0n) + factor * sum.coefficients[k]));
    }
  }
  const terms = [...totals].filter(([, value]) => value !== 0n).sort((a, b) => a[0] - b[0]);
  const form = forms.of({ indices: terms.map(([column]) => column), values: terms.map(([, value]) => ratio(value)) });
  const inequality = reduced(form, ratio(-constant), 1);
  const multiplier = form.unit.n / inequality.scale;
  const step = inLowestTerms({ kind: "lin", own: multiplier, uses });
  return { fact: { ...inequality, row, step, assumptions: assumptionsOf(uses) }, multiplier };
}

function splitStep(fact: Fact, forms: Forms): void {
  // Any two uses fit one group, so each round makes progress.
  const weight = (use: Use): number => Math.min(STEP_TERMS / 2, Math.max(STEP_TERMS / STEP_USES, termCount(use.fact)));
  while ("uses" in fact.step) {
    const groups = runsOf(fact.step.uses, weight, STEP_TERMS);
    if (groups.length <= 1) return;
    fact.step = {
      ...fact.step,
      uses: groups.map((group) => (group.length > 1 ? partialSum(group, fact.row, forms) : group[0])),
    };
  }
}

/** Depth first, with a stack of its own: a chain may be a million rows deep. */
function afterTheirGrounds(roots: readonly Fact[]): Fact[] {
  const order: Fact[] = [];
  const seen = new Set<Fact>();
  const stack: { fact: Fact | undefined; cited: readonly Fact[]; next: number }[] = [
    { fact: undefined, cited: roots, next: 0 },
  ];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const fact = top.cited.at(top.next++);
    if (!fact) {
      stack.pop();
      if (top.fact) order.push(top.fact);
    } else if (isDerived(fact) && !seen.has(fact)) {
      seen.add(fact);
      stack.push({ fact, cited: citedBy(fact.step), next: 0 });
    }
  }
  return order;
}

/** The derived facts in the order in which they are checked. Without the precheck that is the certificate's own. */
export function arrange({ facts, goal }: Derivation, forms: Forms, prechecked: boolean, everyRow: boolean): Fact[] {
  const kept = prechecked ? mergeChains(everyRow ? facts : afterTheirGrounds(goal ? [goal] : [])) : facts;
  for (const fact of kept) splitStep(fact, forms);
  return afterTheirGrounds(prechecked && goal ? [goal, ...kept] : kept);
}
