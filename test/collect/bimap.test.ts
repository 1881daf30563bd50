import assert from "node:assert";
import fc from "fast-check";
import { HashBiMap, IllegalArgumentError, IllegalStateError, ImmutableBiMap, ImmutableMap } from "psidium";
import { describe, expect, test } from "vitest";
import { testCommonFaults } from "../support/collection-faults.js";
import { Point } from "../support/contract.js";
import { testMutableMap, testReadOnlyMap } from "../support/map-contract.js";
import { copyPoint, has, ignoringCase, numbered, POINTS, remove, swapped } from "./support.js";

for (const [name, make, mutable] of [
  ["HashBiMap", (entries) => new HashBiMap(entries), true],
  ["HashBiMap.inverse", (entries) => new HashBiMap(swapped(entries)).inverse(), true],
  ["ImmutableBiMap", (entries) => ImmutableBiMap.copyOf(entries), false],
  ["ImmutableBiMap.inverse", (entries) => ImmutableBiMap.copyOf(swapped(entries)).inverse(), false],
] as const) {
  const testMap = mutable ? testMutableMap : testReadOnlyMap;
  testMap(name, { make });
  testMap(`${name} of value objects`, { make, keys: POINTS, copyKey: copyPoint });
  testCommonFaults(name, {
    make: (keys) => make(numbered(keys)),
    fromJSON: make,
    has,
    hashed: true,
    remove: mutable ? remove : undefined,
    read: (map) => [...map.inverse()],
  });
}

const { equivalence } = ignoringCase;

describe("HashBiMap", () => {
  test.each([
    ["primitives", (n) => [undefined, null, NaN, "a", 0][n]],
    ["value objects", (n) => new Point(n, 0)],
  ])("agrees with a list of pairs under changes from both sides, for %s", (_, item) => {
    const step = fc.tuple(fc.constantFrom("set", "forcePut", "delete"), fc.boolean(), fc.nat(4), fc.nat(4));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 30, size: "max" }), (steps) => {
        const map = new HashBiMap();
        let pairs: number[][] = [];
        for (const [action, inverted, key, value] of steps) {
          const side = inverted ? map.inverse() : map;
          let seen = inverted ? swapped(pairs) : pairs;
          const earlier = seen.find(([k]) => k === key);
          if (action === "delete") {
            assert.equal(side.delete(item(key)), earlier !== undefined);
            seen = seen.filter(([k]) => k !== key);
          } else if (action === "set" && seen.some(([k, v]) => v === value && k !== key)) {
            assert.throws(() => side.set(item(key), item(value)), IllegalArgumentError);
          } else {
            const expected = action === "set" ? side : earlier && item(earlier[1]);
            assert.deepStrictEqual(side[action](item(key), item(value)), expected);
            seen = [...seen.filter(([k, v]) => k !== key && v !== value), [key, value]];
          }
          pairs = inverted ? swapped(seen) : seen;
          const entries = pairs.map(([k, v]): [unknown, unknown] => [item(k), item(v)]);
          assert.deepStrictEqual(new Map(map), new Map(entries));
          assert.deepStrictEqual(new Map(map.inverse()), new Map(swapped(entries)));
          assert.equal(
            map.containsValue(item(value)),
            pairs.some(([, v]) => v === value),
          );
        }
      }),
    );
  });

  test("names the value and both keys when it refuses one", () => {
    expect(
      () =>
        new HashBiMap([
          ["a", 1],
          ["b", 1],
        ]),
    ).toThrow('each value must have one key, got 1 for both "a" and "b"');
  });

  test("holds the same one of several equal objects in both directions", () => {
    const map = new HashBiMap(
      [
        ["a", "x"],
        ["b", "y"],
      ],
      { keyEquivalence: equivalence, valueEquivalence: equivalence },
    );
    map.set("A", "X").set("B", "z");
    expect([...map]).toEqual([
      ["a", "x"],
      ["b", "z"],
    ]);
    map.forcePut("B", "X");
    expect([[...map], [...map.inverse()]]).toEqual([[["b", "x"]], [["x", "b"]]]);
    expect(map.equals(new Map([["B", "X"]]))).toBe(true);
  });

  test("is the inverse of its inverse, which is a plain HashBiMap even for a subclass", () => {
    class Codes extends HashBiMap<string, number> {}
    const codes = new Codes([["a", 1]]);
    expect(codes.inverse().inverse()).toBe(codes);
    expect(codes.inverse()).toBe(codes.inverse());
    expect(codes.inverse()).toStrictEqual(new HashBiMap([[1, "a"]]));
    codes.inverse().clear();
    expect(codes.size).toBe(0);
  });

  test("refuses a value that JSON would lose, and an option of a plain map", () => {
    expect(() => JSON.stringify(new HashBiMap([["a", NaN]]))).toThrow(IllegalStateError);
    expect(() => new HashBiMap([], ignoringCase as any)).toThrow("one of keyEquivalence, valueEquivalence");
  });
});

describe("ImmutableBiMap", () => {
  test("refuses a repeated key, a repeated value and null", () => {
    expect(() => ImmutableBiMap.of("a", 1, "a", 2)).toThrow('got "a" with both 1 and 2');
    expect(() => ImmutableBiMap.of("a", 1, "b", 1)).toThrow('got 1 for both "a" and "b"');
    expect(() => ImmutableBiMap.of("a", null)).toThrow(TypeError);
    expect(() =>
      ImmutableBiMap.copyOf(
        [
          [1, "x"],
          [2, "X"],
        ],
        { valueEquivalence: equivalence },
      ),
    ).toThrow(IllegalArgumentError);
  });

  test("checks only the values that stay in buildKeepingLast", () => {
    const builder = ImmutableBiMap.builder().put("a", 1).put("b", 1).put("a", 2);
    expect([...builder.buildKeepingLast().inverse()]).toEqual([
      [2, "a"],
      [1, "b"],
    ]);
    expect(() => builder.build()).toThrow(IllegalArgumentError);
    expect(() => builder.put("c", 2).buildKeepingLast()).toThrow(IllegalArgumentError);
  });

  test("is its own copy unless an equivalence differs, and hashes as the equal ImmutableMap", () => {
    const map = ImmutableBiMap.of("a", "x");
    expect(ImmutableBiMap.copyOf(map)).toBe(map);
    expect(ImmutableBiMap.copyOf(map, { keyEquivalence: equivalence }).get("A")).toBe("x");
    expect(ImmutableBiMap.copyOf(map, { valueEquivalence: equivalence }).containsValue("X")).toBe(true);
    expect(map.hashCode()).toBe(ImmutableMap.of("a", "x").hashCode());
    expect(map.inverse().hashCode()).toBe(ImmutableMap.of("x", "a").hashCode());
  });
});
