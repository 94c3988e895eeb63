// Divides a list of hashes among workers, so that they finish at about the same time.

import type { Hasher } from "../_core/hasher.ts";
import { nextTurn, now } from "../_async/turn.ts";

/** The sample is large enough to use the engine for long messages, and to be timed. */
const SAMPLE = 1 << 17, ROUNDS = 4;

const costs = /* @__PURE__ */ new WeakMap<Hasher, number>();

/** Times a hasher. Speeds differ too much between CPUs to keep in a table. */
async function costOf(hasher: Hasher): Promise<number> {
  if (costs.has(hasher)) return costs.get(hasher)!;
  const sample = new Uint8Array(SAMPLE);
  const digest = new Uint8Array(hasher.algorithm.digestSize);
  let fastest = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    await nextTurn();
    const before = now();
    hasher.hash(sample, digest);
    fastest = Math.min(fastest, now() - before);
  }
  // A coarse clock can measure 0, so every hash gets a small cost.
  costs.set(hasher, fastest += 0.01);
  return fastest;
}

/** Returns up to `count` groups of indexes into `hashers`, the slowest first. */
export async function groupsOf(
  hashers: readonly Hasher[],
  count: number,
): Promise<number[][]> {
  if (hashers.length <= count) return hashers.map((_, index) => [index]);
  const timed: { index: number; cost: number }[] = [];
  for (const [index, hasher] of hashers.entries()) {
    timed.push({ index, cost: await costOf(hasher) });
  }
  const groups = Array.from(
    { length: count },
    () => ({ indexes: [] as number[], cost: 0 }),
  );
  for (const { index, cost } of timed.sort((a, b) => b.cost - a.cost)) {
    const lightest = groups.reduce((a, b) => b.cost < a.cost ? b : a);
    lightest.indexes.push(index);
    lightest.cost += cost;
  }
  return groups.map(({ indexes }) => indexes);
}
