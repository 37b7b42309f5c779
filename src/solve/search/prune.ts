/** The proof of a tree for the final cutoff. A node that was split under a worse cutoff may now be a leaf. */
import type { Ratio } from "../../exact/ratio.js";
import type { Work } from "../../support/pace.js";
import { fromFloat, whole } from "../numbers.js";
import type { Fact } from "../proof/fact.js";
import type { Ending } from "../proof/write.js";
import type { Search } from "./search.js";
import { joined, restsOn, type Node } from "./tree.js";

/** A search that is cut short has little time left, so it proves the bound that this many nodes give. */
const NODES_IN_A_PARTIAL_PROOF = 2000;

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
      if (children && node.duals && node.value > objective.threshold) {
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

/** A short number a little below the bound that an unfinished search has reached. */
function reachedBound({ tree, objective }: Search): Ratio | undefined {
  const values: number[] = [];
  for (const stack = [tree.root]; stack.length > 0;) {
    const node = stack.pop()!;
    if (node.children) values.push(node.value);
    stack.push(...(node.children ?? []));
  }
  const reached = Math.min(tree.value, Float64Array.from(values).sort()[NODES_IN_A_PARTIAL_PROOF] ?? Infinity);
  if (!Number.isFinite(reached)) return undefined;
  const safe = reached - 1e-6 * (1 + Math.abs(reached));
  if (objective.integral) return whole(BigInt(Math.ceil(safe)));
  const step = 2 ** Math.floor(Math.log2(1e-6 * (1 + Math.abs(reached))));
  return fromFloat(Math.floor(safe / step) * step);
}

/** Of a search that has come to its end. */
export function* ending(search: Search): Work<Ending> {
  const { objective, incumbent, optimising, tree } = search;
  if (!optimising) return { conclusion: tree.root.proof };
  objective.lowerTo(incumbent.value);
  const root = yield* pruned(search);
  return root ? { conclusion: objective.conclude(root), bound: objective.target } : {};
}

/** Of a search that was cut short: the bound that it has reached, if that can be proved. */
export function* partialEnding(search: Search): Work<Ending> {
  const bound = reachedBound(search);
  if (!bound) return {};
  search.objective.lowerTo(bound);
  return yield* ending(search);
}
