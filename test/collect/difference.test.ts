import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import {
  ArrayListMultimap,
  Equivalence,
  HashBiMap,
  HashMap,
  HashSet,
  IllegalArgumentError,
  ImmutableMap,
  Maps,
  TreeMap,
} from "psidium";
import { describe, expect, test } from "vitest";
import { Point } from "../support/contract.js";
import { testReadOnlyMap } from "../support/map-contract.js";
import { ignoringCase } from "./support.js";

const partsOf = (difference) => ({
  left: [...difference.entriesOnlyOnLeft()],
  right: [...difference.entriesOnlyOnRight()],
  common: [...difference.entriesInCommon()],
  differing: Array.from(difference.entriesDiffering(), ([key, pair]: any) => [
    key,
    pair.leftValue(),
    pair.rightValue(),
  ]),
});

testReadOnlyMap("a part of a MapDifference", { make: (all) => Maps.difference(new Map(all), {}).entriesOnlyOnLeft() });

testReadOnlyMap("a part of a deep MapDifference", {
  make: (all) =>
    Maps.deepDifference(new Map([["both", 0], ...all.map(([key, value]): [string, number] => [key.slice(1), value])]), {
      both: 0,
    }).entriesOnlyOnLeft(),
  keys: ["/a", "/b", "/", "/__proto__"],
});

describe("Maps.difference", () => {
  test("agrees with filtering, for maps and plain objects", () => {
    const key = fc.constantFrom("a", "b", "c", "__proto__", "constructor");
    const entries = fc.array(fc.tuple(key, fc.constantFrom(undefined, null, NaN, 1)));
    const form = fc.constantFrom<any>(
      (map) => map,
      (map) => new HashMap(map),
      Object.fromEntries,
    );
    fc.assert(
      fc.property(entries, entries, form, form, (leftEntries, rightEntries, leftForm, rightForm) => {
        const [a, b] = [new Map(leftEntries), new Map(rightEntries)];
        const shared = [...a].filter(([k]) => b.has(k));
        const difference = Maps.difference(leftForm(a), rightForm(b));
        expect(partsOf(difference)).toStrictEqual({
          left: [...a].filter(([k]) => !b.has(k)),
          right: [...b].filter(([k]) => !a.has(k)),
          common: shared.filter(([k, v]) => Object.is(v, b.get(k))),
          differing: shared.filter(([k, v]) => !Object.is(v, b.get(k))).map(([k, v]) => [k, v, b.get(k)]),
        });
        expect(difference.areEqual()).toBe(isDeepStrictEqual(a, b));
      }),
    );
  });

  test("compares values by the default rule, by the equivalence given, or as the left map does", () => {
    expect(Maps.difference({ a: new Point(1, 2), b: 0 }, { a: new Point(1, 2), b: -0 }).areEqual()).toBe(true);
    expect(Maps.difference({ a: [1] }, { a: [1] }).areEqual()).toBe(false);
    expect(Maps.difference({ a: [1] }, { a: [1] }, Equivalence.deep()).areEqual()).toBe(true);
    const left = new HashBiMap([["a", "x"]], { valueEquivalence: ignoringCase.equivalence });
    expect(partsOf(Maps.difference(left, { a: "X" })).common).toEqual([["a", "x"]]);
  });

  test("compares keys as the left map does, also through a view", () => {
    const left = ImmutableMap.copyOf([["a", 1]], ignoringCase);
    for (const map of [left, Maps.filterKeys(left, () => true), Maps.transformValues(left, (n) => n)]) {
      expect(Maps.difference(map, { A: 1 }).entriesInCommon().get("A")).toBe(1);
    }
  });

  test("keeps the order of a sorted left map in every part, also through a view", () => {
    const left = new TreeMap(
      [
        [1, 0],
        [2, 0],
        [3, 0],
        [4, 0],
      ],
      { comparator: (a, b) => b - a },
    );
    const right = new Map([
      [5, 0],
      [6, 0],
      [1, 1],
      [2, 1],
    ]);
    for (const map of [left, left.headMap(0), Maps.filterKeys(left, () => true)]) {
      expect(String(Maps.difference(map, right))).toBe(
        "not equal: only on left={4=0, 3=0}: only on right={6=0, 5=0}: value differences={2=(0, 1), 1=(0, 1)}",
      );
    }
  });

  test("refuses keys that it could not tell apart", () => {
    expect(() => Maps.difference(new HashMap([["a", 1]], ignoringCase), { a: 2, A: 1 })).toThrow(
      new IllegalArgumentError('the keys of right must be distinct as they are compared, got "A" twice'),
    );
    const twice = new Map([
      [new Point(1, 1), 1],
      [new Point(1, 1), 2],
    ]);
    for (const right of [[], [[new Point(1, 1), 1]], [[new Point(1, 1), 3]]] as any[]) {
      expect(() => Maps.difference(twice, new Map(right))).toThrow("the keys of left must be distinct");
    }
  });

  test("is a snapshot that prints as Guava's does", () => {
    const left = new Map([
      ["a", 1],
      ["b", 2],
    ]);
    const difference = Maps.difference(left, { b: 3, c: 4 });
    left.clear();
    expect(String(difference)).toBe("not equal: only on left={a=1}: only on right={c=4}: value differences={b=(2, 3)}");
    expect(String(Maps.difference({ a: 1 }, {}))).toBe("not equal: only on left={a=1}");
    expect(String(Maps.difference({ a: 1 }, { a: 1 }))).toBe("equal");
  });

  test("refuses what is neither a map nor a plain object", () => {
    for (const bad of [null, "text", [["a", 1]], new Set(), new Date(0)] as any[]) {
      expect(() => Maps.difference(bad, {})).toThrow(/^left must be a map or a plain object/);
      expect(() => Maps.difference({}, bad)).toThrow(/^right must be a map or a plain object/);
    }
    expect(() => Maps.difference({}, {}, Object.is as any)).toThrow(/^valueEquivalence must be an Equivalence/);
  });
});

describe("Maps.deepDifference", () => {
  const nest = (levels) => Array.from({ length: levels }).reduce((inner) => [inner], 1);

  test("keys each leaf by its JSON Pointer", () => {
    const left = { db: { port: 1, host: "h" }, "a/b": { "~1": [true] }, "": { "": null }, gone: {} };
    const right = { db: { port: 2, host: "h" }, "a/b": { "~1": [true, []] }, "": { "": undefined } };
    expect(partsOf(Maps.deepDifference(left, right))).toStrictEqual({
      left: [["/gone", {}]],
      right: [["/a~1b/~01/1", []]],
      common: [
        ["/db/host", "h"],
        ["/a~1b/~01/0", true],
      ],
      differing: [
        ["/db/port", 1, 2],
        ["//", null, undefined],
      ],
    });
    expect(partsOf(Maps.deepDifference(1, 2)).differing).toEqual([["", 1, 2]]);
  });

  test("finds two JSON values equal exactly when they are, and its pointers lead to its values", () => {
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(1, null),
        fc.array(tie("json"), { maxLength: 2 }),
        fc
          .array(fc.tuple(fc.constantFrom("0", "1", "", "~/", "__proto__"), tie("json")), { maxLength: 2 })
          .map(Object.fromEntries),
      ),
    }));
    const follow = (root, pointer) =>
      pointer
        .split("/")
        .slice(1)
        .reduce((at, token) => at[token.replaceAll("~1", "/").replaceAll("~0", "~")], root);
    fc.assert(
      fc.property(json, json, (a, b) => {
        expect(Maps.deepDifference(a, JSON.parse(JSON.stringify(a))).areEqual()).toBe(true);
        const difference = Maps.deepDifference(a, b);
        expect(difference.areEqual()).toBe(isDeepStrictEqual(a, b));
        const { left, right, common, differing } = partsOf(difference);
        for (const [pointer, value] of [...left, ...common, ...differing]) expect(follow(a, pointer)).toBe(value);
        for (const [pointer, ...values] of [...right, ...differing]) expect(follow(b, pointer)).toBe(values.at(-1));
      }),
      { numRuns: 500 },
    );
  });

  test("lists each side's leaves in its own order, also where the other side has a leaf above them", () => {
    expect(partsOf(Maps.deepDifference({ a: { x: 1 }, b: 2 }, { c: 3, b: [4], a: { y: 5, x: 1 } }))).toEqual({
      left: [["/b", 2]],
      right: [
        ["/c", 3],
        ["/b/0", 4],
        ["/a/y", 5],
      ],
      common: [["/a/x", 1]],
      differing: [],
    });
    expect(partsOf(Maps.deepDifference({ a: undefined, b: 1 }, { b: 1 })).left).toEqual([["/a", undefined]]);
  });

  test("tells an array from an object", () => {
    expect(partsOf(Maps.deepDifference({ a: [] }, { a: {} })).differing).toEqual([["/a", [], {}]]);
    expect(partsOf(Maps.deepDifference({ a: ["x"] }, { a: { 0: "x" } })).differing).toEqual([
      ["/a", ["x"], { 0: "x" }],
    ]);
  });

  test("descends into maps as into objects", () => {
    const left = new Map<unknown, unknown>([
      ["a", ImmutableMap.of(1, "x")],
      ["b", new HashMap()],
    ]);
    expect(String(Maps.deepDifference(left, { a: { 1: "y" }, b: {} }))).toBe(
      "not equal: value differences={/a/1=(x, y)}",
    );
    expect(() =>
      Maps.deepDifference(
        {},
        {
          m: new Map<unknown, number>([
            [1, 1],
            ["1", 2],
          ]),
        },
      ),
    ).toThrow('right must have map keys that print differently, got "1" twice at "/m"');
  });

  test.each([
    (n) => new Date(n),
    (n) => new Set([[n]]),
    (n) => new HashSet([n]),
    (n) => Uint8Array.of(n),
    (n) => new Point(n, n),
    (n) => ({ n, equals: (other) => other.n === n, hashCode: () => n }),
  ])("compares the leaves of %s by value", (leaf) => {
    const difference = Maps.deepDifference([leaf(1), leaf(1)], [leaf(1), leaf(2)]);
    expect([[...difference.entriesInCommon().keys()], [...difference.entriesDiffering().keys()]]).toEqual([
      ["/0"],
      ["/1"],
    ]);
  });

  test("refuses a cycle, but not an object that is used twice", () => {
    const shared: any = { n: 1 };
    expect(Maps.deepDifference([shared, shared], [{ n: 1 }, shared]).areEqual()).toBe(true);
    shared.self = new Map([["again", shared]]);
    expect(() => Maps.deepDifference(shared, {})).toThrow(
      new IllegalArgumentError('left must not contain itself, got a cycle at "/self/again"'),
    );
  });

  test.each([
    [(date) => date, "/1970-01-01T00:00:00.001Z"],
    [(date) => [{ at: date }], "/[{at=1970-01-01T00:00:00.001Z}]"],
  ])("tells dates in keys apart by the millisecond", (keyOf, pointer) => {
    const [left, right] = [1, 2].map((time) => new Map([[keyOf(new Date(time)), "value"]]));
    expect([...Maps.deepDifference(left, right).entriesOnlyOnLeft().keys()]).toEqual([pointer]);
  });

  test("compares the objects in a collection deeply", () => {
    const holding = (x) => ({ multimap: new ArrayListMultimap([["a", { x }]]) });
    expect(Maps.deepDifference(holding(1), holding(1)).areEqual()).toBe(true);
    expect([...Maps.deepDifference(holding(1), holding(2)).entriesDiffering().keys()]).toEqual(["/multimap"]);
  });

  test("takes 1,000 levels and no more", () => {
    expect(Maps.deepDifference(nest(1000), nest(1000)).areEqual()).toBe(true);
    for (const levels of [1001, 100_000])
      expect(() => Maps.deepDifference(1, nest(levels))).toThrow(IllegalArgumentError);
  });
});
