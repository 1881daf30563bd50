import { Heap } from "./heap.js";
import type { Comparator } from "./natural-order.js";

/** The `k` least of `items`, in order, with ties in their order of arrival. O(n log k) time and O(k) memory. */
export function least<T>(items: Iterable<T>, k: number, compare: Comparator<T>): T[] {
  if (k === 0) return [];
  const greatestFirst: Comparator<[T, number]> = (a, b) => compare(b[0], a[0]) || b[1] - a[1];
  const kept = new Heap(greatestFirst);
  let arrival = 0;
  for (const item of items) {
    if (kept.size < k) kept.push([item, arrival++]);
    else if (compare(item, kept.peek()![0]) < 0) kept.replaceLeast([item, arrival++]);
  }
  return kept
    .toArray()
    .sort((a, b) => greatestFirst(b, a))
    .map(([item]) => item);
}
