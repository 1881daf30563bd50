// Binary search in one node. Numbers and strings each have a copy of the loop, because the engine compiles a comparison
// for the types that it has seen at that place in the source.
import type { Comparator } from "../../base/natural-order.js";
import { compareWith } from "./order.js";

/** How keys are compared: by the comparator, or inline where they are numbers or strings in their natural order. */
export type SearchMode = typeof BY_COMPARATOR | typeof NUMBERS | typeof STRINGS;
export const BY_COMPARATOR = 0;
export const NUMBERS = 1;
export const STRINGS = 2;

function searchNumbers(keys: number[], key: number, inclusive: boolean): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (inclusive ? keys[middle] <= key : keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

function searchStrings(keys: string[], key: string, inclusive: boolean): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (inclusive ? keys[middle] <= key : keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

function searchBy<K>(comparator: Comparator<K>, keys: K[], key: K, inclusive: boolean): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = compareWith(comparator, keys[middle], key);
    if (inclusive ? order <= 0 : order < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the sorted `keys` come before `key`, or also tie with it if `inclusive`. */
export function search<K>(mode: SearchMode, comparator: Comparator<K>, keys: K[], key: K, inclusive: boolean): number {
  if (mode === NUMBERS) return searchNumbers(keys as number[], key as number, inclusive);
  if (mode === STRINGS) return searchStrings(keys as string[], key as string, inclusive);
  return searchBy(comparator, keys, key, inclusive);
}
