import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import {
  Equivalence,
  ImmutableMap,
  ImmutableSet,
  ImmutableSortedMap,
  ImmutableSortedSet,
  IllegalArgumentError,
  Maps,
  NoSuchElementError,
  Ordering,
  TreeMap,
  TreeSet,
} from "psidium";
import { EqualsTester, IteratorTester } from "psidium/testing";
import { describe, expect, test } from "vitest";

const upTo = (size: number) => [...Array(size).keys()];
const mapOf = (keys: any[], options?: any) =>
  new TreeMap<any, any>(
    keys.map((key) => [key, String(key)]),
    options,
  );
const reversed = { comparator: (a: number, b: number) => b - a };
const ignoringCase = { comparator: Ordering.natural().onResultOf((word: string) => word.toLowerCase()) };

describe("order", () => {
  test("is natural for bigints, booleans, infinities and objects with compareTo, and by code unit for strings", () => {
    const version = (n: number) => ({ n, compareTo: (other) => n - other.n });
    for (const keys of [
      [-2n, 3n, 10n],
      [false, true],
      [-Infinity, 0, Infinity],
      ["B", "a", "😀", "～"],
      [1, 2].map(version),
    ]) {
      expect([...new TreeSet<unknown>(keys.toReversed())]).toEqual(keys);
    }
  });

  test("keeps the first of keys that tie, and the last value", () => {
    const map = new TreeMap(
      [
        ["a", 1],
        ["A", 2],
        ["c", 3],
        ["b", 4],
        ["C", 5],
      ],
      ignoringCase,
    );
    expect(String(map.set("B", 6))).toBe("{a=2, b=6, c=5}");
    expect([...new TreeSet(["a", "A"], ignoringCase)]).toEqual(["a"]);
  });

  test("can place undefined and null", () => {
    const set = new TreeSet([2, undefined, 1], { comparator: Ordering.natural<number>().nullsFirst() });
    expect([set.first(), set.has(null as any), set.rank(1), [...set]]).toEqual([undefined, true, 1, [undefined, 1, 2]]);
  });

  test("is kept by a copy, unless one is given", () => {
    const map = mapOf([1, 2, 3], reversed);
    const copies = [
      new TreeMap(map),
      ImmutableSortedMap.copyOf(map),
      new TreeMap(mapOf([1, 2, 3]).descendingMap()),
      new TreeMap(Maps.filterKeys(map, () => true)),
    ];
    for (const copy of copies) expect([...copy.keys()]).toEqual([3, 2, 1]);
    expect(new TreeSet(map.navigableKeySet()).comparator()).toBe(reversed.comparator);
    expect([...new TreeMap(map, { comparator: Ordering.natural() }).keys()]).toEqual([1, 2, 3]);
    expect([...new TreeSet(ImmutableSet.of(2, 1))]).toEqual([1, 2]);
    const pairs = new TreeSet<[number, number]>(
      [
        [1, 9],
        [2, 8],
      ],
      { comparator: (a, b) => a[1] - b[1] },
    );
    expect(String(new TreeMap(pairs))).toBe("{1=9, 2=8}");
  });

  test("may change type once the tree is empty", () => {
    const set = new TreeSet<any>([1]);
    set.delete(1);
    expect([...set.add("b").add("a")]).toEqual(["a", "b"]);
    expect(() => set.add(1)).toThrow(TypeError);
  });
});

describe("a call that fails leaves the tree as it was", () => {
  test.each([0, 1, 5000])("on a key with no place among %i", (size) => {
    for (const options of [undefined, reversed]) {
      const map = mapOf(upTo(size), options);
      for (const method of ["set", "get", "has", "delete", "floorKey", "higherEntry", "rank", "headMap"]) {
        expect(() => map[method](NaN)).toThrow(IllegalArgumentError);
        expect(() => map[method](undefined)).toThrow(/must be/);
      }
      if (size > 0 && !options) expect(() => map.set("1", 1)).toThrow(/one type, got \d+ and "1"/);
      expect(map.equals(mapOf(upTo(size), options))).toBe(true);
    }
  });

  test("wherever the comparator throws", () => {
    let left = Infinity;
    const comparator = (a: number, b: number) => (left-- === 0 ? JSON.parse("{") : a - b);
    const keys = upTo(64 * 64);
    const set = new TreeSet(keys, { comparator });
    for (let allowed = 0; allowed < 12; allowed++) {
      for (const change of [() => set.add(70.5), () => set.delete(70), () => set.tailSet(70).clear()]) {
        left = allowed;
        expect(change).toThrow(SyntaxError);
      }
    }
    expect([set.size, set.at(-1), [...set].join()]).toEqual([keys.length, keys.at(-1), keys.join()]);
  });

  test("on a comparator that returns no number, though it may subtract infinities", () => {
    expect(() => new TreeSet([1, 2], { comparator: ((a, b) => a > b) as any })).toThrow(/comparator's result.*false/);
    expect(new TreeSet([Infinity, 1, Infinity], reversed).size).toBe(2);
  });
});

test("bad arguments are named", () => {
  const map = mapOf([1, 5, 9]);
  expect(() => new TreeMap([1] as any)).toThrow(/each entry must be/);
  expect(() => new TreeSet(1 as any)).toThrow(/elements must be iterable/);
  expect(() => new TreeSet([], reversed.comparator as any)).toThrow(
    /options must be an object such as \{ comparator \}/,
  );
  expect(() => new TreeSet([], { comparator: null as any })).toThrow(/comparator must be a function/);
  expect(() => map.at(0.5)).toThrow(/index must be an integer/);
  expect(() => map.headMap(5, "OPEN" as any)).toThrow(/inclusive must be a boolean, got "OPEN"/);
  expect(() => (map.subMap as any)(1, true, 5)).toThrow(/inclusive must be a boolean, got undefined/);
  expect(() => map.subMap(5, 1)).toThrow("from must not come after to, got 5 and 1");
  expect(() => map.subMap(2, 5).set(5, "")).toThrow("key must be within the view's range, which stops at 5, got 5");
  expect(() => map.subMap(2, 5).tailMap(1)).toThrow(
    "each bound must be within the view's range, which stops at 2, got 1",
  );
  expect([map.firstKey(), map.lastKey(), new TreeSet([1, 2]).last()]).toEqual([1, 9, 2]);
  expect(() => map.headMap(1).firstKey()).toThrow(NoSuchElementError);
  expect(() => new TreeSet().last()).toThrow(NoSuchElementError);
});

test("sorted input loads with one comparison for each entry, and a view is sized and scanned with few", () => {
  let comparisons = 0;
  const options = { comparator: (a: number, b: number) => (comparisons++, a - b) };
  const map = mapOf(upTo(10_000), options);
  ImmutableSortedMap.copyOf(map);
  expect(comparisons).toBe(20_000);
  comparisons = 0;
  const view = map.subMap(100, 9000);
  expect([view.size, view.at(-1)?.[0], [...view.keys()].length]).toEqual([8900, 8999, 8900]);
  expect(comparisons).toBeLessThan(150);
});

test("nothing that was deleted is kept alive", async () => {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const map = new TreeMap<{ n: number }, object>(null, { comparator: (a, b) => a.n - b.n });
  const references = upTo(5000).map((n) => {
    const key = { n };
    map.set(key, key);
    return new WeakRef(key);
  });
  for (const n of upTo(5000)) if (n % 3 === 0) map.delete({ n });
  map.subMap({ n: 1000 }, { n: 4000 }).clear();
  // A weak reference holds its target until the current job ends.
  await new Promise((resolve) => setTimeout(resolve));
  collectGarbage();
  expect(references.filter((reference) => reference.deref()).length).toBe(map.size);
});

describe("an iterator", () => {
  test("keeps the protocol", () => {
    const view = mapOf([1, 2, 3]).descendingMap().headMap(1);
    for (const [method, expectedElements] of [
      ["keys", [3, 2]],
      ["values", ["3", "2"]],
      [
        "entries",
        [
          [3, "3"],
          [2, "2"],
        ],
      ],
    ] as const) {
      new IteratorTester<unknown>({
        steps: 4,
        expectedElements,
        equivalence: Equivalence.deep(),
        newTargetIterator: () => view[method](),
      }).test();
    }
  });

  test("sees changes made before its first step and values set ahead of it, and stays done", () => {
    const map = mapOf([2, 3]);
    const values = map.values();
    map.set(1, "first");
    expect(values.next().value).toBe("first");
    map.set(2, "second");
    expect(values.next().value).toBe("second");
    map.clear();
    map.set(0, "behind").set(9, "ahead");
    expect([...values]).toEqual(["ahead"]);
    map.set(10, "late");
    expect(values.next().done).toBe(true);
  });
});

test("a key set is live, and its own views are read-only", () => {
  const map = mapOf([1, 5]);
  const keys = map.navigableKeySet().headSet(5, true).descendingSet();
  map.set(3, "").set(7, "");
  expect([[...keys], "add" in keys]).toEqual([[5, 3, 1], false]);
});

test("deep equality does not depend on how the contents came about", () => {
  const map = mapOf(upTo(200).reverse());
  map.tailMap(2).clear();
  expect(map).toStrictEqual(mapOf([0, 1]));
});

describe("the immutable types", () => {
  test("refuse nulls, and name a duplicate key and both values", () => {
    const nullable = { comparator: Ordering.natural().nullsFirst() };
    expect(() => ImmutableSortedSet.copyOf([1, null], nullable)).toThrow(TypeError);
    expect(() => ImmutableSortedMap.of(1, undefined)).toThrow(TypeError);
    const builder = ImmutableSortedMap.builder<string, number>(ignoringCase).put("b", 1).put("a", 2).put("B", 3);
    expect(() => builder.build()).toThrow(/"B" with both 1 and 3/);
    expect(String(builder.buildKeepingLast())).toBe("{a=2, b=3}");
  });

  test("are not reached by later changes to the source or the builder", () => {
    const source = new TreeSet([1, 2]);
    const builder = ImmutableSortedSet.builder(reversed).addAll(source);
    const sets = [ImmutableSortedSet.copyOf(source), builder.build()];
    source.add(3);
    builder.add(3);
    expect(sets.map((set) => set.asList())).toEqual([
      [1, 2],
      [2, 1],
    ]);
    expect(sets[0].asList()).toBe(sets[0].asList());
    expect(Object.isFrozen(sets[0].asList())).toBe(true);
  });

  test("are copied only for another order, or to let go of the rest", () => {
    const [set, map] = [ImmutableSortedSet.of(1, 2), ImmutableSortedMap.of(1, "a", 2, "b")];
    expect(ImmutableSortedSet.copyOf(set)).toBe(set);
    expect(ImmutableSortedMap.copyOf(map)).toBe(map);
    expect([...ImmutableSortedSet.copyOf(set, reversed)]).toEqual([2, 1]);
    const head = map.headMap(2);
    expect(ImmutableSortedMap.copyOf(head)).not.toBe(head);
  });

  test("clamp the bounds of a view of a view", () => {
    expect([...ImmutableSortedSet.of(1, 2, 3, 4).subSet(2, 4).subSet(0, 9)]).toEqual([2, 3]);
    expect(ImmutableSortedMap.of(1, "a", 5, "b").headMap(2).tailMap(4).size).toBe(0);
  });

  test("are values", () => {
    new EqualsTester()
      .addEqualityGroup(ImmutableSortedSet.of(1, 2), ImmutableSortedSet.copyOf([1, 2], reversed), ImmutableSet.of(2, 1))
      .addEqualityGroup(ImmutableSortedSet.of(1, 3))
      .addEqualityGroup(
        ImmutableSortedSet.of(new Date(7), new Date(8), new Date(9)),
        ImmutableSortedSet.of(new Date(9), new Date(8), new Date(7)),
      )
      .addEqualityGroup(ImmutableSortedMap.of("a", 1), ImmutableMap.of("a", 1))
      .addEqualityGroup(ImmutableSortedMap.of("a", 2))
      .addEqualityGroup(ImmutableSortedMap.of(1, 1))
      .testEquals();
  });
});
