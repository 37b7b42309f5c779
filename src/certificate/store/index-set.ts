/**
 * Immutable sets of row indices, as binary tries. A set made from another shares most of it, so a tree of depth d
 * costs d log d, where a list for each row would cost d².
 */

/** The empty set, one index, or several. */
export type IndexSet = undefined | number | Branch;

/** The members agree with `prefix` above `bit`. Those in `low` have that bit clear, and those in `high` have it set. */
interface Branch {
  readonly id: number;
  readonly size: number;
  readonly prefix: number;
  readonly bit: number;
  readonly low: Filled;
  readonly high: Filled;
}
type Filled = number | Branch;

let lastId = 0;
const sizeOf = (set: Filled): number => (typeof set === "number" ? 1 : set.size);
const prefixOf = (set: Filled): number => (typeof set === "number" ? set : set.prefix);
const bitOf = (set: Filled): number => (typeof set === "number" ? 0 : set.bit);

function branch(prefix: number, bit: number, low: Filled, high: Filled): Branch {
  lastId = (lastId + 1) & 0xffffff;
  return { id: lastId, size: sizeOf(low) + sizeOf(high), prefix, bit, low, high };
}

const withHalves = (set: Branch, low: Filled, high: Filled): Branch =>
  low === set.low && high === set.high ? set : branch(set.prefix, set.bit, low, high);

/** Unions of sets this large are remembered, since many rows may cite the same two. */
const LARGE = 32;
const REMEMBERED = 1 << 14;

export class IndexSets {
  private readonly unions = new Map<number, readonly [Branch, Branch, Branch]>();

  union(a: IndexSet, b: IndexSet): IndexSet {
    return a === undefined ? b : b === undefined ? a : this.merge(a, b);
  }

  private merge(a: Filled, b: Filled): Filled {
    if (a === b) return a;
    if (bitOf(a) < bitOf(b)) return this.merge(b, a);
    const differing = prefixOf(a) ^ prefixOf(b);
    if (typeof a === "number" || differing >>> 1 >= a.bit) {
      const bit = 1 << (31 - Math.clz32(differing));
      const prefix = prefixOf(a) & ~(bit | (bit - 1));
      return prefixOf(a) & bit ? branch(prefix, bit, b, a) : branch(prefix, bit, a, b);
    }
    if (typeof b !== "number" && a.bit === b.bit) return this.mergeAlike(a, b);
    return differing & a.bit
      ? withHalves(a, a.low, this.merge(a.high, b))
      : withHalves(a, this.merge(a.low, b), a.high);
  }

  private mergeAlike(a: Branch, b: Branch): Branch {
    const slot = Math.min(a.size, b.size) < LARGE ? -1 : (Math.imul(a.id, 40503) + b.id) & (REMEMBERED - 1);
    const known = slot < 0 ? undefined : this.unions.get(slot);
    if (known?.[0] === a && known[1] === b) return known[2];
    const low = this.merge(a.low, b.low);
    const high = this.merge(a.high, b.high);
    const union = low === b.low && high === b.high ? b : withHalves(a, low, high);
    if (slot >= 0) this.unions.set(slot, [a, b, union]);
    return union;
  }
}

export function without(set: IndexSet, index: number): IndexSet {
  if (typeof set !== "object") return set === index ? undefined : set;
  const low = index & set.bit ? set.low : without(set.low, index);
  const high = index & set.bit ? without(set.high, index) : set.high;
  return low === undefined ? high : high === undefined ? low : withHalves(set, low, high);
}

/** In ascending order. */
export function members(set: IndexSet, list: number[] = []): number[] {
  if (typeof set === "number") list.push(set);
  else if (set !== undefined) members(set.high, members(set.low, list));
  return list;
}

export function has(set: IndexSet, index: number): boolean {
  while (typeof set === "object") set = index & set.bit ? set.high : set.low;
  return set === index;
}

export function largest(set: IndexSet): number | undefined {
  while (typeof set === "object") set = set.high;
  return set;
}
