import { checkNonNegativeInteger } from "../../base/checks.js";
import { least } from "../../base/least.js";
import type { HashMultiset } from "./hash-multiset.js";

/** The `k` entries with the highest counts, highest first, in O(n log k). Ties keep the multiset's order. */
export function mostCommon<E>(multiset: HashMultiset<E>, k: number): [E, number][] {
  return least(multiset.entrySet(), checkNonNegativeInteger("k", k), (a, b) => b[1] - a[1]);
}
