import { HashMap, HashSet, IllegalArgumentError, ImmutableList, ImmutableMap, ImmutableSet, Ordering } from "psidium";
import { describe, expect, test } from "vitest";
import { testCommonFaults } from "../support/collection-faults.js";
import { testReadOnlyMap } from "../support/map-contract.js";
import { testReadOnlySet } from "../support/set-contract.js";
import { copyPoint, has, ignoringCase, numbered, POINTS } from "./support.js";

const map = (entries) => ImmutableMap.copyOf(entries);
const set = (elements) => ImmutableSet.copyOf(elements);

testReadOnlyMap("ImmutableMap", { make: map });
testReadOnlyMap("ImmutableMap of value objects", { make: map, keys: POINTS, copyKey: copyPoint });
testReadOnlySet("ImmutableSet", { make: set });
testReadOnlySet("ImmutableSet of value objects", { make: set, elements: POINTS, copyElement: copyPoint });
testCommonFaults("ImmutableMap", { make: (keys) => map(numbered(keys)), fromJSON: map, has, hashed: true });
testCommonFaults("ImmutableSet", { make: set, fromJSON: set, has, hashed: true, read: (it) => it.asList() });

describe.each([
  ["ImmutableList", ImmutableList],
  ["ImmutableSet", ImmutableSet],
])("%s", (_, type: any) => {
  test("is not reached by later changes to its source or its builder", () => {
    const source = [1, 2];
    const builder = type.builder().add(1, 2);
    const made = [type.of(...source), type.copyOf(source), builder.build()];
    source.push(3);
    builder.addAll(new Set([3]));
    for (const collection of made) expect([...collection]).toEqual([1, 2]);
    expect([...builder.build()]).toEqual([1, 2, 3]);
  });

  test("refuses null, undefined, a hole and what is not iterable", () => {
    for (const bad of [[1, null], [undefined], Array(1), 5, null]) expect(() => type.copyOf(bad)).toThrow(TypeError);
    const builder = type.builder();
    expect(() => builder.add(1, null, 2)).toThrow("each element must be neither null nor undefined, got null");
    expect([...builder.build()]).toEqual([1]);
  });
});

describe("ImmutableList", () => {
  test("is a frozen array, and leaves its source alone", () => {
    const source = [10, 9];
    const { of, copyOf, sortedCopyOf, builder } = ImmutableList;
    for (const list of [of(), copyOf(source), sortedCopyOf(source), sortedCopyOf(() => 0, source), builder().build()]) {
      expect(Array.isArray(list) && Object.isFrozen(list)).toBe(true);
    }
    expect([source, Object.isFrozen(source)]).toEqual([[10, 9], false]);
  });

  test("sorts stably, by natural order or a comparator", () => {
    expect(ImmutableList.sortedCopyOf([10, 9, 10])).toEqual([9, 10, 10]);
    const byLength = Ordering.natural<number>().onResultOf((word: string) => word.length);
    expect(ImmutableList.sortedCopyOf(byLength, ["bb", "aa", "c"])).toEqual(["c", "bb", "aa"]);
    for (const bad of [[1, "a"], [{}], [NaN], [1, NaN]])
      expect(() => ImmutableList.sortedCopyOf(bad as any)).toThrow(/got/);
  });
});

describe("ImmutableSet", () => {
  test("keeps the first of equal elements, and is its own copy unless the equivalence differs", () => {
    const letters = ImmutableSet.builder(ignoringCase).add("a", "A", "b").build();
    expect(letters.asList()).toEqual(["a", "b"]);
    expect(Object.isFrozen(letters.asList())).toBe(true);
    expect(ImmutableSet.copyOf(letters, ignoringCase)).toBe(letters);
    expect(ImmutableSet.copyOf(letters).has("A")).toBe(false);
    expect(letters.hashCode()).toBe(ImmutableSet.copyOf(["B", "A"], ignoringCase).hashCode());
  });

  test("is a key by value, with a hash that spreads small sets", () => {
    const pairs = Array.from({ length: 900 }, (_, i) => ImmutableSet.of(i % 30, Math.floor(i / 30)));
    expect(new HashSet(pairs).size).toBe(465);
    expect(new Set(pairs.map((pair) => pair.hashCode())).size).toBeGreaterThan(460);
  });

  test("works when it is frozen", () => {
    const frozen = Object.freeze(set(POINTS));
    expect([frozen.has(copyPoint(POINTS[1])), frozen.hashCode(), frozen.asList()]).toEqual([
      true,
      set(POINTS).hashCode(),
      POINTS,
    ]);
  });
});

describe("ImmutableMap", () => {
  test("names the key and both values of a duplicate", () => {
    const error = new IllegalArgumentError('each key must be given once, got "a" with both 1 and 2');
    expect(() => ImmutableMap.of("a", 1, "a", 2)).toThrow(error);
    expect(() =>
      map([
        ["a", 1],
        ["a", 2],
      ]),
    ).toThrow(error);
    expect(() => ImmutableMap.builder().put("a", 1).put("a", 2).build()).toThrow(error);
    expect(() => ImmutableMap.of("a", 0, "a", 0)).toThrow(IllegalArgumentError);
  });

  test("refuses null, undefined and a key without a value", () => {
    expect(() => ImmutableMap.of("a", undefined)).toThrow('the value of "a" must be neither null nor undefined');
    expect(() => ImmutableMap.builder().put(null, 1)).toThrow("the key of 1 must be neither null nor undefined");
    expect(() => (ImmutableMap as any).of("a", 1, "b")).toThrow("the number of arguments must be even");
  });

  test("is not reached by later changes to its source or its builder", () => {
    const source: [string, number][] = [["a", 1]];
    const builder = ImmutableMap.builder().putAll(source);
    const made = [map(source), builder.build()];
    source[0][1] = 9;
    builder.put("b", 2);
    for (const each of made) expect([...each]).toEqual([["a", 1]]);
    expect([...builder.build()]).toEqual([
      ["a", 1],
      ["b", 2],
    ]);
  });

  test("keeps the first place and the last value in buildKeepingLast", () => {
    const built = ImmutableMap.builder(ignoringCase).put("a", 1).put("b", 2).put("A", 3).buildKeepingLast();
    expect([...built]).toEqual([
      ["a", 3],
      ["b", 2],
    ]);
    expect(ImmutableMap.copyOf(built, ignoringCase)).toBe(built);
    expect(map(built).has("A")).toBe(false);
    expect(built.hashCode()).toBe(
      ImmutableMap.copyOf(
        [
          ["B", 2],
          ["A", 3],
        ],
        ignoringCase,
      ).hashCode(),
    );
  });

  test("is a key by value", () => {
    const names = new HashMap([[ImmutableMap.of("x", 1, "y", 2), "found"]]);
    expect(names.get(ImmutableMap.of("y", 2, "x", 1))).toBe("found");
    expect(names.get(ImmutableMap.of("x", 2, "y", 1))).toBeUndefined();
  });
});
