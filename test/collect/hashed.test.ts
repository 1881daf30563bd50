import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { Equivalence, HashMap, HashSet, IllegalStateError, TreeMap } from "psidium";
import { describe, expect, test } from "vitest";
import { testCommonFaults } from "../support/collection-faults.js";
import { Point } from "../support/contract.js";
import { testMutableMap } from "../support/map-contract.js";
import { testMutableSet } from "../support/set-contract.js";
import { copyPoint, deep, has, ignoringCase, numbered, POINTS, remove, TUPLES } from "./support.js";

testMutableMap("HashMap", { make: (entries) => new HashMap(entries) });
testMutableMap("HashMap of value objects", { make: (all) => new HashMap(all), keys: POINTS, copyKey: copyPoint });
testMutableMap("HashMap of tuples", {
  make: (all) => new HashMap(all, deep),
  keys: TUPLES,
  copyKey: (key) => [...key],
});
testMutableSet("HashSet", { make: (elements) => new HashSet(elements) });
testMutableSet("HashSet of value objects", {
  make: (all) => new HashSet(all),
  elements: POINTS,
  copyElement: copyPoint,
});
testMutableSet("HashSet of tuples", {
  make: (all) => new HashSet(all, deep),
  elements: TUPLES,
  copyElement: (tuple) => [...tuple],
});

for (const [suffix, options] of [
  ["", undefined],
  [" with an equivalence", deep],
] as const) {
  const common = { has, remove, hashed: true };
  const map = (entries) => new HashMap(entries, options);
  const set = (elements) => new HashSet(elements, options);
  testCommonFaults(`HashMap${suffix}`, { ...common, make: (keys) => map(numbered(keys)), fromJSON: map });
  testCommonFaults(`HashSet${suffix}`, { ...common, make: set, fromJSON: set });
}

const keyWithHash = (id, hash) => ({ id, equals: (other) => other.id === id, hashCode: () => hash });

describe("HashMap", () => {
  test.each([
    ["good", (id) => id],
    ["weak", (id) => id % 5],
    ["fractional", (id) => id / 1000],
    ["NaN", () => NaN],
  ])("agrees with a Map while it grows and shrinks, with a %s hash", (_, hash) => {
    const ids = fc.array(fc.nat(299), { maxLength: 400, size: "max" });
    const keyOf = (id) => (id % 10 === 0 ? id : keyWithHash(id, hash(id)));
    fc.assert(
      fc.property(fc.array(fc.tuple(ids, fc.nat(300)), { maxLength: 3 }), (rounds) => {
        const [map, model] = [new HashMap<any, number>(), new Map()];
        for (const [added, removedBelow] of rounds) {
          for (const [i, id] of added.entries()) {
            map.set(keyOf(id), i);
            model.set(id, i);
          }
          for (let id = 0; id < removedBelow; id++) assert.equal(map.delete(keyOf(id)), model.delete(id));
          for (let id = 0; id < 300; id++) assert.equal(map.get(keyOf(id)), model.get(id));
          expect(Array.from(map, ([key, value]) => [key.id ?? key, value])).toEqual([...model]);
        }
      }),
      { numRuns: 25 },
    );
  });

  test("calls equals about once for each look-up, also when hashes differ only in their top bits", () => {
    for (const shift of [0, 16]) {
      let calls = 0;
      const keyOf = (id) => ({ id, equals: (other) => (calls++, other.id === id), hashCode: () => id << shift });
      const map = new HashMap();
      for (let id = 0; id < 20_000; id++) map.set(keyOf(id), id);
      for (let id = 0; id < 20_000; id++) assert.equal(map.get(keyOf(id)), id);
      expect(calls).toBeLessThan(21_000);
    }
  });

  test("keeps the first key, its place and the last value", () => {
    const map = new HashMap(
      [
        ["a", 1],
        ["b", 2],
        ["A", 3],
      ],
      ignoringCase,
    );
    expect([...map]).toEqual([
      ["a", 3],
      ["b", 2],
    ]);
  });

  test("compares an object by identity unless it has both equals and hashCode", () => {
    for (const make of [() => ({}), () => [1], () => ({ equals: () => true }), () => ({ hashCode: () => 1 })]) {
      const key = make();
      const map = new HashMap([[key, 1]]);
      expect([map.has(key), map.has(make())]).toEqual([true, false]);
    }
    expect(new HashMap([[POINTS[0], 1]], { equivalence: Equivalence.identity() }).has(copyPoint(POINTS[0]))).toBe(
      false,
    );
  });

  test.each([undefined, deep])("takes null and undefined as keys and values", (options) => {
    const map = new HashMap<unknown, unknown>(
      [
        [null, undefined],
        [undefined, null],
      ],
      options,
    );
    expect([map.size, map.has(null), map.get(null), map.get(undefined)]).toEqual([2, true, undefined, null]);
    expect([map.delete(undefined), map.has(undefined), map.has(null)]).toEqual([true, false, true]);
  });

  test("visits what is added while it is iterated", () => {
    const map = new HashMap([[new Point(0, 0), 0]]);
    for (const [, n] of map) if (n < 50) map.set(new Point(n + 1, 0), n + 1);
    expect(map.size).toBe(51);
  });

  test("changes nothing when a key's methods throw or give no number", () => {
    const map = new HashMap<unknown, number>([[keyWithHash(1, 7), 1]]);
    const broken = { equals: () => assert.fail("no equals"), hashCode: () => 7 };
    expect(() => map.set(broken, 2)).toThrow("no equals");
    expect(() => map.set(keyWithHash(2, "7"), 2)).toThrow(
      new TypeError('the result of hashCode must be a number, got "7"'),
    );
    expect([...map.values()]).toEqual([1]);
  });

  test("refuses bad arguments by name", () => {
    const make =
      (...args) =>
      () =>
        new HashMap(...args);
    expect(make({ a: 1 })).toThrow(new TypeError('entries must be iterable, got {"a":1}'));
    expect(make(["ab"])).toThrow(new TypeError('each entry must be a [key, value] array, got "ab"'));
    expect(make([], { equivalance: 1 })).toThrow('each option must be one of equivalence, got "equivalance"');
    expect(make([], { equivalence: () => true })).toThrow(/^equivalence must be an Equivalence/);
  });

  test("does not equal a native map whose keys are one to it", () => {
    const map = new HashMap(
      [
        ["a", 1],
        ["b", 1],
      ],
      ignoringCase,
    );
    expect(
      map.equals(
        new Map([
          ["a", 1],
          ["A", 1],
        ]),
      ),
    ).toBe(false);
    expect(
      map.equals(
        new Map([
          ["B", 1],
          ["A", 1],
        ]),
      ),
    ).toBe(true);
  });

  test("does not equal a sorted map that cannot compare its keys, and passes on other errors", () => {
    expect(new HashMap([["a", 1]]).equals(new TreeMap([[1, 1]]))).toBe(false);
    expect(new TreeMap([[1, 1]]).equals(new HashMap([["a", 1]]))).toBe(false);
    expect(new TreeMap([[1, 1]]).equals(new HashMap([[NaN, 1]]))).toBe(false);
    const broken = () => new HashMap([["a", { equals: () => assert.fail("no equals"), hashCode: () => 1 }]]);
    expect(() => broken().equals(broken())).toThrow("no equals");
  });

  test("tells a missing key from a value of undefined in equals", () => {
    expect(new HashMap([["a", undefined]]).equals(new HashMap([["b", undefined]]))).toBe(false);
  });

  test("refuses a key of which JSON would lose any part", () => {
    for (const key of [undefined, Infinity, Symbol("s"), () => 1, [1, NaN], [undefined], { at: new Date(NaN) }]) {
      expect(() => new HashMap([[key, 1]]).toJSON()).toThrow(IllegalStateError);
    }
    for (const key of [null, true, 1n, [1n, null], { a: "b" }])
      expect(new HashMap([[key, 1]]).toJSON()).toEqual([[key, 1]]);
  });
});

describe("HashSet", () => {
  test("gives set operations its own equivalence", () => {
    const set = new HashSet(["a", "b"], ignoringCase);
    const other = new Set(["B", "C", "c"]);
    expect([...set.union(other)]).toEqual(["a", "b", "C"]);
    expect([...set.intersection(other)]).toEqual(["b"]);
    expect([...set.difference(other)]).toEqual(["a"]);
    expect([...set.symmetricDifference(other)]).toEqual(["a", "C"]);
    expect(set.union(other)).toBeInstanceOf(HashSet);
    expect(set.union(other).has("A")).toBe(true);
    expect(set.equals(new Set(["a", "A"]))).toBe(false);
  });

  test("does not pass over a large set with the same rule to intersect a small one", () => {
    let hashes = 0;
    const options = {
      equivalence: Equivalence.of<number>(
        (a, b) => a === b,
        (n) => (hashes++, n),
      ),
    };
    const large = new HashSet(Array(1000).keys(), options);
    hashes = 0;
    expect([...new HashSet([5, -1], options).intersection(large)]).toEqual([5]);
    expect(hashes).toBeLessThan(10);
  });

  test("prints itself when it contains itself, is nested deeply or is long", () => {
    const set = new HashSet<unknown>([1]);
    expect(inspect({ set }, { depth: 0 })).toBe("{ set: [HashSet] }");
    set.add(set);
    expect(String(set)).toBe("[1, [Circular]]");
    expect(inspect(set, { depth: null })).toBe("HashSet(2) { 1, [Circular] }");
    expect(inspect(new HashSet([1, 2, 3]), { maxArrayLength: 2 })).toBe("HashSet(3) { 1, 2 } ... and more");
    expect(inspect(new HashSet(Array(150).keys()), { maxArrayLength: null })).toContain("149");
  });
});
