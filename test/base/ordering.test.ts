import fc from "fast-check";
import { IllegalArgumentError, NoSuchElementError, Optional, Ordering } from "psidium";
import { expect, test } from "vitest";
import { boom, probe } from "../iterate/support.js";

const natural = Ordering.natural();

test("natural orders each kind, and refuses what has no order", () => {
  const version = (n) => ({ n, compareTo: (other) => n - other.n });
  for (const [low, high] of [
    [2, 10],
    [2n, 10n],
    ["Z", "a"],
    [false, true],
    [new Date(1), new Date(2)],
    [version(1), version(2)],
  ]) {
    expect([natural(low, high), natural(high, low), natural(low, low)]).toEqual([-1, 1, 0]);
  }
  expect(() => natural(1, NaN)).toThrow(IllegalArgumentError);
  expect(() => natural(new Date(NaN), new Date(1))).toThrow(IllegalArgumentError);
  for (const bad of ["1", 1n, null, {}]) expect(() => natural(1, bad)).toThrow(TypeError);
});

test("selection agrees with a stable sort", () => {
  const byKey = natural.onResultOf((item) => item.key);
  fc.assert(
    fc.property(fc.array(fc.nat(5), { minLength: 2 }), fc.nat(12), (keys, k) => {
      const items = keys.map((key, id) => ({ key, id }));
      const [rising, falling] = [1, -1].map((sign) => [...items].sort((a, b) => sign * (a.key - b.key)));
      expect([byKey.sortedCopy(items), byKey.immutableSortedCopy(items.values())]).toEqual([rising, rising]);
      expect([byKey.leastOf(items, k), byKey.greatestOf(items, k)]).toEqual([rising.slice(0, k), falling.slice(0, k)]);
      expect([byKey.min(items), byKey.min(...items), byKey.max(items)]).toEqual([rising[0], rising[0], falling[0]]);
      expect(byKey.isOrdered(items)).toBe(items.every((item, i) => item === rising[i]));
      expect(byKey.isStrictlyOrdered(rising)).toBe(new Set(keys).size === keys.length);
    }),
  );
});

test("chains", () => {
  const byLength = Ordering.from((a, b) => a.length - b.length);
  const words = ["bb", "c", "ab"];
  expect(byLength.reverse().compound(natural).sortedCopy(words)).toEqual(["ab", "bb", "c"]);
  expect(Ordering.compound([byLength, natural].values()).sortedCopy([...words, "c"])).toEqual(["c", "c", "ab", "bb"]);
  expect(natural.nullsFirst().sortedCopy([2, undefined, 1, null])).toEqual([undefined, null, 1, 2]);
  expect(Ordering.allEqual().nullsLast().sortedCopy([null, 2, 1])).toEqual([2, 1, null]);
  expect(Ordering.usingToString().sortedCopy([9, 10])).toEqual([10, 9]);
  expect(natural.lexicographical().sortedCopy([[2], [1, 5], [], [1]])).toEqual([[], [1], [1, 5], [2]]);
  expect(Ordering.from(byLength)).toBe(byLength);
  expect(byLength.call(undefined, "a", "")).toBe(1);
});

test("lexicographical closes what it leaves, and keeps the comparator's error", () => {
  const sources = [probe([1, 2]), probe([2, 2]), probe([1], { failsToClose: true }), probe()];
  expect(natural.lexicographical()(sources[0], sources[1])).toBe(-1);
  expect(() => Ordering.from(boom).lexicographical()(sources[2], sources[3])).toThrow("boom");
  expect(sources.map((source) => source.closes)).toEqual([1, 1, 1, 1]);
});

test("explicit goes by the list, and by value", () => {
  const colliding = (n) => ({ n, equals: (other) => other.n === n, hashCode: () => 1 });
  const ordering = Ordering.explicit("b", colliding(1), colliding(2), NaN);
  expect(ordering.isStrictlyOrdered(["b", colliding(1), colliding(2), NaN])).toBe(true);
  expect(() => ordering("b", "c")).toThrow(IllegalArgumentError);
  expect(() => Ordering.explicit([Optional.of(1), Optional.of(1)])).toThrow("listed only once");
});

test("arbitrary ties only the same value", () => {
  const values = [{}, {}, [], boom, "a", 1, 1.5, 1n, null, undefined, NaN, 0];
  const ordering = Ordering.arbitrary();
  const sorted = ordering.sortedCopy(values);
  expect(ordering.isStrictlyOrdered(sorted)).toBe(true);
  expect(ordering.sortedCopy(values.reverse()).every((value, i) => Object.is(value, sorted[i]))).toBe(true);
  expect(values.every((value) => ordering(value, value) === 0)).toBe(true);
});

test("checks its arguments", () => {
  expect(() => natural.min([])).toThrow(NoSuchElementError);
  expect(() => natural.max(1)).toThrow("values must be iterable");
  expect(() => natural.leastOf([], -1)).toThrow("k must be a non-negative integer");
  expect(() => natural.immutableSortedCopy([null])).toThrow(TypeError);
  expect(Object.isFrozen(natural.immutableSortedCopy([1]))).toBe(true);
});
