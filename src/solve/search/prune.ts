/** The proof of a tree for the final cutoff. A node that was split under a worse cutoff may now be a leaf. */
import { denominatorOf } from "../../exact/floats.js";
import { abs, compare, multiply, ratio, type Ratio } from "../../exact/ratio.js";
import type { Work } from "../../support/pace.js";
import { Total, whole } from "../numbers.js";
import type { Fact } from "../proof/fact.js";
import type { Ending } from "../proof/write.js";
import type { Search } from "./search.js";
import { joined, restsOn, type Node } from "./tree.js";

/** Absent if some open node cannot be closed. */
function* pruned({ tree, objective, leaves }: Search): Work<Fact | undefined> {
  const stack = [{ node: tree.root, proofs: [] as Fact[] }];
  let proof: Fact | undefined;
  for (let returning = false; stack.length > 0;) {
    const { node, proofs } = stack[stack.length - 1];
    const { children } = node;
    let next: Node | undefined;
    if (!returning) {
      proof = undefined;
      if ((children || !node.proof) && node.duals && node.value > objective.threshold) {
        tree.enter(node);
        proof = yield* leaves.close(node.duals, objective.cutoff);
        yield 0;
      }
      if (!proof && children) next = children.find((child) => !child.dropped);
    } else if (proof && restsOn(proof, children![children![0].dropped ? 1 : proofs.length])) {
      proofs.push(proof);
      if (proofs.length === 2) proof = joined(children!, proofs);
      else if (children!.some((child) => child.dropped)) proof = undefined;
      else next = children![1];
    }
    returning = !next;
    if (next) stack.push({ node: next, proofs: [] });
    else {
      proof ??= node.proof;
      stack.pop();
    }
  }
  return proof;
}

/** Of a search that has come to its end. */
export function* ending(search: Search): Work<Ending> {
  const { objective, incumbent, optimising, tree } = search;
  if (!optimising) return { conclusion: tree.root.proof };
  objective.lowerTo(incumbent.value);
  const root = yield* pruned(search);
  return root ? { conclusion: objective.conclude(root), bound: objective.target } : {};
}

/** Short numbers for the bound that an unfinished search has reached: perhaps the bound itself, then one a little below. */
function reachedBounds({ tree, objective }: Search, nodes: number): Ratio[] {
  const values: number[] = [];
  for (const stack = [tree.root]; stack.length > 0;) {
    const node = stack.pop()!;
    if (node.children) values.push(node.value);
    stack.push(...(node.children ?? []));
  }
  const reached = Math.min(tree.value, Float64Array.from(values).sort()[nodes] ?? Infinity);
  if (!Number.isFinite(reached)) return [];
  const margin = 1e-6 * (1 + Math.abs(reached));
  if (objective.integral) return [whole(BigInt(Math.ceil(reached - margin)))];
  const step = 10 ** Math.floor(Math.log10(margin));
  const below = multiply(
    whole(BigInt(Math.floor((reached - margin) / step))),
    step < 1 ? ratio(1n, BigInt(Math.round(1 / step))) : whole(BigInt(step)),
  );
  const denominator = denominatorOf(reached, 1e-9, 100);
  return denominator ? [ratio(BigInt(Math.round(reached * denominator)), BigInt(denominator)), below] : [below];
}

/** The least cost within the bounds of the variables. */
function boxBound({ program: { cost }, domain }: Search): Ratio | undefined {
  const total = new Total();
  for (const [k, j] of cost.indices.entries()) {
    const bound = domain.boundAt(j, cost.values[k] > 0n ? 1 : -1, domain.global);
    if (!bound) return undefined;
    total.add(abs(cost.values[k]), bound.rhs);
  }
  return total.value;
}

/** Of a search that was cut short: the best bound that its weakest `nodes` prove, without solving another LP. */
export function* partialEnding(search: Search, nodes: number): Work<Ending> {
  const { objective, leaves, incumbent } = search;
  const box = boxBound(search);
  for (const bound of reachedBounds(search, nodes).filter((reached) => !box || compare(reached, box) > 0)) {
    objective.lowerTo(bound);
    const found = yield* ending(search);
    if (found.conclusion) return found;
  }
  if (!box) return {};
  if (search.tree.root.bounds) search.tree.enter(search.tree.root);
  objective.lowerTo(box);
  objective.lowerTo(incumbent.value);
  const root = leaves.exactly([], [], objective.cutoff);
  return root ? { conclusion: objective.conclude(root), bound: objective.target } : {};
}
