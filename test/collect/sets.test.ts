import fc from "fast-check";
import { HashMap, HashSet, IllegalArgumentError, ImmutableSet, Maps, Sets } from "psidium";
import { describe, expect, test } from "vitest";
import { testReadOnlySet } from "../support/set-contract.js";
import { ignoringCase } from "./support.js";

const upTo = (count) => new Set(Array(count).keys());
const halves = (all) => [all.slice(0, all.length >> 1), all.slice(all.length >> 1)];
const padded = (all) => new Set(["extra", ...all]);

for (const [name, make] of Object.entries({
  union: (all) => Sets.union(new Set(halves(all)[0]), new Set(all)),
  intersection: (all) => Sets.intersection(padded(all), new Set([...all, "other"])),
  difference: (all) => Sets.difference(padded(all), padded([])),
  symmetricDifference: (all) => Sets.symmetricDifference(padded(halves(all)[0]), padded(halves(all)[1])),
  filter: (all) => Sets.filter(padded(all), (element) => element !== "extra"),
})) {
  testReadOnlySet(`Sets.${name}`, { make });
}

testReadOnlySet("Sets.cartesianProduct", {
  make: (tuples) => Sets.cartesianProduct(new Set(tuples.map(([n]) => n)), new Set(["x"])),
  elements: [1, 2, 3, 4, 5].map((n) => [n, "x"]),
  copyElement: (tuple) => [...tuple],
});

describe("the views", () => {
  test("follow their sets", () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(8)), fc.uniqueArray(fc.nat(8)), (left, right) => {
        const [a, b] = [new Set([99]), new HashSet<number>()];
        const views = [
          Sets.union(a, b),
          Sets.intersection(a, b),
          Sets.difference(a, b),
          Sets.symmetricDifference(a, b),
        ];
        expect(views.map((view) => view.size)).toEqual([1, 0, 1, 1]);
        a.clear();
        for (const n of left) a.add(n);
        for (const n of right) b.add(n);
        const [onlyLeft, onlyRight] = [left.filter((n) => !b.has(n)), right.filter((n) => !a.has(n))];
        const expected = [[...left, ...onlyRight], left.filter((n) => b.has(n)), onlyLeft, [...onlyLeft, ...onlyRight]];
        const read = (elements, size, has) => [[...elements], size, Array.from(upTo(9), has)];
        expect(views.map((view) => read(view, view.size, (n) => view.has(n)))).toEqual(
          expected.map((list) => read(list, list.length, (n) => list.includes(n))),
        );
      }),
    );
  });

  test("size a union without a pass over the first set", () => {
    const naturals = { size: 1e9, has: (n) => n >= 0 && n < 1e9, keys: () => expect.unreachable() };
    expect(Sets.union(naturals, new Set([-1, 5])).size).toBe(1e9 + 1);
  });

  test("pass on the equivalence of the first set, or of a map's keys", () => {
    const set = new HashSet(["a"], ignoringCase);
    for (const source of [set, new HashMap([["a", 1]], ignoringCase), Maps.asMap(set, () => 1)]) {
      const view = Sets.filter(source, () => true);
      expect([view.immutableCopy().has("A"), view.union(new Set(["A"])).size]).toEqual([true, 1]);
    }
  });

  test("copy themselves, even into a set that they read", () => {
    const [a, b] = [new Set([1]), new Set([2])];
    const view = Sets.symmetricDifference(a, b);
    const copy = view.immutableCopy();
    expect(view.copyInto(b)).toBe(b);
    expect([[...b], [...view], copy]).toEqual([[2, 1], [2], ImmutableSet.of(1, 2)]);
    expect(() => view.copyInto([] as any)).toThrow("set must be a set with an add method, got []");
  });

  test("refuse bad arguments at the call", () => {
    for (const view of [Sets.union, Sets.intersection, Sets.difference, Sets.symmetricDifference] as any[]) {
      expect(() => view([1], new Set())).toThrow(/^set1 must be a set/);
      expect(() => view(new Set(), null)).toThrow(/^set2 must be a set/);
    }
    expect(() => Sets.filter(new Set(), 1 as any)).toThrow("predicate must be a function, got 1");
  });
});

describe("Sets.cartesianProduct", () => {
  test("is lazy, copies its sets and compares by each one's equivalence", () => {
    const large = upTo(1000);
    const product = Sets.cartesianProduct(large, large, large, new HashSet(["a"], ignoringCase));
    large.clear();
    expect(product.size).toBe(1e9);
    const candidates: any[] = [[1, 2, 999, "A"], [1, 2, 1000, "a"], [1, 2, 3], "abcd"];
    expect(candidates.map((tuple) => product.has(tuple))).toEqual([true, false, false, false]);
  });

  test("unites with a set of tuples and other things", () => {
    const product = Sets.cartesianProduct(new HashSet(["a"], ignoringCase));
    expect([...product.union(new Set([["A"], "a", ["b"]])).add("a")]).toEqual([["a"], "a", ["b"]]);
  });

  test("has one tuple for no sets, and none for an empty set", () => {
    expect([[...Sets.cartesianProduct()], [...Sets.cartesianProduct(upTo(2), upTo(0))]]).toEqual([[[]], []]);
  });
});

describe("Sets.powerSet and Sets.combinations", () => {
  test.each([0, 1, 2, 5, 7])("list every subset of %i elements once, in the order of a binary counter", (count) => {
    const all = [...upTo(count)].reduce<number[][]>((sets, n) => [...sets, ...sets.map((set) => [...set, n])], [[]]);
    const check = (subsets, expected) => {
      expect([subsets.size, Array.from(subsets, (set: any) => [...set])]).toEqual([expected.length, expected]);
      expect(all.filter((set) => subsets.has(new Set(set)))).toEqual(expected);
      expect(subsets.equals(new Set(expected.map((set) => new Set(set))))).toBe(true);
    };
    check(Sets.powerSet(upTo(count)), all);
    for (let size = 0; size <= count; size++) {
      check(
        Sets.combinations(upTo(count), size),
        all.filter((set) => set.length === size),
      );
    }
  });

  test("are lazy", () => {
    expect(Sets.powerSet(upTo(30)).size).toBe(2 ** 30);
    expect(Sets.powerSet(upTo(30)).has(upTo(30))).toBe(true);
    expect(Sets.combinations(upTo(56), 28).size).toBe(7_648_690_600_760_440);
    const [first] = Sets.combinations(upTo(5000), 2500);
    expect([first.size, Sets.combinations(upTo(5000), 2500).size]).toEqual([2500, Infinity]);
  });

  test("hold only sets, and go by the equivalence of the whole", () => {
    const letters = new HashSet(["a", "b"], ignoringCase);
    const candidates: any[] = [new Set(["A"]), new Set(["c"]), ["a"], new Map([["a", 1]]), null];
    expect(candidates.map((set) => Sets.powerSet(letters).has(set))).toEqual([true, false, false, false, false]);
    expect(Sets.combinations(letters, 2).has(new Set(["a", "A"]))).toBe(false);
    expect(Sets.powerSet(letters).union(new Set([new Set(["B"]), 1])).size).toBe(5);
  });

  test("refuse bad arguments at the call", () => {
    expect(() => Sets.powerSet(upTo(31))).toThrow(
      new IllegalArgumentError("the size of set must be at most 30, got 31"),
    );
    expect(() => Sets.powerSet(new Set([null]))).toThrow(TypeError);
    for (const size of [-1, 0.5, 3]) expect(() => Sets.combinations(upTo(2), size)).toThrow(IllegalArgumentError);
  });
});
