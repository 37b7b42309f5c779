/** Makes facts, and hands back an earlier one where it says the same. */
import { ratio } from "../../exact/ratio.js";
import type { Fact, Half, Inequality, Step } from "./facts.js";
import { tooLarge } from "./limits.js";

/** The kernel joins a linked fact's assumptions by recursion, on a stack that ends near 5,000 levels. */
const MOST_ASSUMPTIONS = 1_500;
/** Equal rows come in bursts, and looking further back would make a bound that is derived at every node quadratic. */
const REMEMBERED = 4;

const keyOf = ({ plus, minus }: Inequality, scale: bigint, constant: bigint): string =>
  `${plus.id} ${minus.id} ${scale.toString(32)} ${constant.toString(32)}`;

function isSubset(part: readonly Fact[], whole: readonly Fact[]): boolean {
  if (part === whole || part.length === 0) return true;
  if (part.length > whole.length) return false;
  const members = new Set(whole);
  return part.every((fact) => members.has(fact));
}

const factOf = (
  { plus, minus, scale, constant }: Inequality,
  row: number,
  step: Step,
  assumptions: readonly Fact[],
): Fact => ({
  plus,
  minus,
  scale,
  constant,
  row,
  step,
  assumptions,
});

export class FactStore {
  readonly derived: Fact[] = [];
  private readonly assumptions = new Map<string, Fact>();
  private readonly recent = new Map<string, Fact[]>();

  /** Sharing could hide a fault, so it is for certificates that are known to be valid. */
  constructor(private readonly shares: boolean) {}

  given(inequality: Inequality, step: Step): Fact {
    return this.remember(inequality, [], () => factOf(inequality, -1, step, []));
  }

  assumed(inequality: Inequality, row: number, half: Half): Fact {
    const key = this.shares ? keyOf(inequality, inequality.scale, inequality.constant) : `${row} ${half}`;
    let fact = this.assumptions.get(key);
    if (!fact) {
      this.assumptions.set(key, (fact = factOf(inequality, row, { kind: "assumed" }, [])));
      fact.assumptions = [fact];
    }
    return fact;
  }

  /** A fact that says the same as `inequality`, perhaps at another scale and on fewer assumptions. */
  derive(inequality: Inequality, row: number, step: Step, assumptions: readonly Fact[]): Fact {
    return this.remember(inequality, assumptions, () => this.add(inequality, row, step, assumptions));
  }

  /** A new fact, whatever there is already. */
  add(inequality: Inequality, row: number, step: Step, assumptions: readonly Fact[]): Fact {
    if (assumptions.length > MOST_ASSUMPTIONS) {
      throw tooLarge(`a row rests on over ${MOST_ASSUMPTIONS} assumptions at once`);
    }
    const fact = factOf(inequality, row, step, assumptions);
    this.derived.push(fact);
    return fact;
  }

  private remember(inequality: Inequality, assumptions: readonly Fact[], make: () => Fact): Fact {
    if (!this.shares) return make();
    const { n, d } = ratio(inequality.constant, inequality.scale);
    const key = keyOf(inequality, d, n);
    const equals = this.recent.get(key) ?? [];
    const known = equals.find((fact) => isSubset(fact.assumptions, assumptions));
    if (known) return known;
    const fact = make();
    this.recent.set(key, [fact, ...equals.slice(0, REMEMBERED - 1)]);
    return fact;
  }
}
