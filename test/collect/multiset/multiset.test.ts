import assert from "node:assert";
import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import {
  BoundType,
  Equivalence,
  HashMultiset,
  IllegalArgumentError,
  ImmutableMultiset,
  Multisets,
  Ordering,
  TreeMultiset,
  TreeSet,
} from "psidium";
import { EqualsTester } from "psidium/testing";
import { describe, expect, test } from "vitest";

const { OPEN, CLOSED } = BoundType;
const equivalence = Equivalence.deep();
const letters = fc.array(fc.constantFrom(..."abcdef"), { maxLength: 20, size: "max" });

describe.each<any>([HashMultiset, TreeMultiset, ImmutableMultiset])("fromJSON %#", (type) => {
  test("reads the stored format, and toJSON writes it", () => {
    const stored = JSON.parse(readFileSync(new URL("../../fixtures/multiset.json", import.meta.url), "utf8"));
    const multiset = type.fromJSON(stored);
    expect([multiset.size, multiset.count("__proto__")]).toEqual([5_000_000_003, 2]);
    expect(JSON.stringify(multiset)).toBe(JSON.stringify(stored));
  });

  test("adds up the counts of one element, and refuses what is not an entry", () => {
    expect(
      String(
        type.fromJSON([
          ["a", 1],
          ["b", 0],
          ["a", 2],
        ]),
      ),
    ).toBe("[a x 3]");
    expect(() => type.fromJSON(["a"])).toThrow('each entry must be an [element, count] array, got "a"');
    expect(() => type.fromJSON([["a"]])).toThrow("each count must be a non-negative integer, got undefined");
    expect(() => type.fromJSON({ a: 1 })).toThrow(/entries must be iterable/);
    expect(() => type.fromJSON([], { compare: 1 })).toThrow(/each option/);
  });
});

describe("HashMultiset", () => {
  test("keeps the first of equal elements, null and undefined among them", () => {
    const first = [1, 2];
    const multiset = new HashMultiset([first, null, [1, 2], undefined], { equivalence });
    expect(multiset.count([1, 2])).toBe(2);
    expect([...multiset][1]).toBe(first);
    expect([multiset.remove(undefined), multiset.remove(null), multiset.size]).toEqual([true, true, 2]);
    expect([multiset.add("new"), multiset.add("new"), multiset.remove("absent")]).toEqual([true, true, false]);
  });

  test("can grow to the largest safe size and no further", () => {
    const multiset = new HashMultiset("ab");
    multiset.setCount("a", Number.MAX_SAFE_INTEGER - 1);
    expect(() => multiset.add("c")).toThrow("occurrences must be at most 0, so that size stays a safe integer, got 1");
    expect([multiset.size, multiset.contains("c")]).toEqual([Number.MAX_SAFE_INTEGER, false]);
  });

  test("stores a string of any length as it is", () => {
    const words = [12, 13, 1024, 1025].map((length) => "😀é\ud800x".repeat(length).slice(0, length));
    expect(new HashMultiset([...words, ...words]).toJSON()).toEqual(words.map((word) => [word, 2]));
  });

  test("does not keep the texts that its words were cut from", () => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    const heapUsed = () => (collect(), process.memoryUsage().heapUsed);
    const before = heapUsed();
    const words = new HashMultiset();
    for (let i = 0; i < 500; i++) words.add(`word number ${i}`.padEnd(50_000).slice(0, 20));
    // The texts come to 25 MB.
    expect(heapUsed() - before).toBeLessThan(5e6);
    expect(words.elementSet().size).toBe(500);
  });
});

describe("TreeMultiset", () => {
  test("refuses an element with no order, and changes nothing", () => {
    expect(() => new TreeMultiset([NaN])).toThrow(IllegalArgumentError);
    const multiset = new TreeMultiset<any>([1]);
    for (const bad of [NaN, "1", null]) expect(() => multiset.add(bad)).toThrow(/must be/);
    assert.deepStrictEqual(multiset, new TreeMultiset([1]));
    expect(multiset.size).toBe(1);
  });

  test("a copy keeps the comparator unless one is given", () => {
    const comparator = Ordering.natural<number>().reverse();
    const multiset = new TreeMultiset([1, 2, 2], { comparator });
    for (const source of [multiset, Multisets.filter(multiset, Boolean), new TreeSet(multiset)]) {
      expect(new TreeMultiset(source).comparator()).toBe(comparator);
      expect(new TreeMultiset(source, { comparator: (a, b) => a - b }).firstEntry()).toEqual([1, 1]);
    }
    expect(multiset.elementSet().first()).toBe(2);
    expect([...multiset.entrySet().union(new Set([[2, 1]]))].join(" ")).toBe("2,1 2,2 1,1");
  });

  test("polls every occurrence at either end", () => {
    const multiset = new TreeMultiset("abbccc");
    expect([multiset.firstEntry(), multiset.lastEntry()]).toEqual([
      ["a", 1],
      ["c", 3],
    ]);
    expect([multiset.pollLastEntry(), multiset.size]).toEqual([["c", 3], 3]);
    expect([multiset.tailMultiset("b", CLOSED).pollFirstEntry(), multiset.size]).toEqual([["b", 2], 1]);
    multiset.clear();
    for (const end of ["firstEntry", "lastEntry", "pollFirstEntry", "pollLastEntry"])
      expect(multiset[end]()).toBe(undefined);
  });

  test("a view of a view shows what is within both bounds, and writes through", () => {
    const end = fc.tuple(fc.constantFrom(..."abcdef"), fc.constantFrom(OPEN, CLOSED));
    fc.assert(
      fc.property(letters, end, end, (items, [from, fromType], [to, toType]) => {
        const inside = (x) =>
          (x > from || (x === from && fromType === CLOSED)) && (x < to || (x === to && toType === CLOSED));
        const multiset = new TreeMultiset<string>();
        const view = multiset.tailMultiset(from, fromType).descendingMultiset().tailMultiset(to, toType);
        multiset.addAll(items);
        const expected = items.filter(inside).sort();
        expect([[...view].reverse(), view.size]).toEqual([expected, expected.length]);
        if (from <= to)
          assert.deepStrictEqual(multiset.subMultiset(from, fromType, to, toType), new TreeMultiset(expected));
        view.clear();
        expect([[...multiset], multiset.size]).toEqual([
          items.filter((x) => !inside(x)).sort(),
          items.length - expected.length,
        ]);
      }),
    );
  });

  test("a view refuses what is outside it, and bad bounds", () => {
    const multiset = new TreeMultiset([1, 5]);
    const head = multiset.headMultiset(5, OPEN);
    expect(() => head.add(5)).toThrow(/within the view's range/);
    expect(() => head.setCount(6, 1)).toThrow(IllegalArgumentError);
    expect([head.remove(5), head.count(5), head.add(2, 3), multiset.size]).toEqual([false, 0, 0, 5]);
    expect(() => multiset.subMultiset(2, OPEN, 1, OPEN)).toThrow(/from must not come after to/);
    expect(() => multiset.tailMultiset(1, true as any)).toThrow(/boundType must be BoundType.OPEN or/);
  });
});

describe("ImmutableMultiset", () => {
  test("is a value", () => {
    new EqualsTester()
      .addEqualityGroup(ImmutableMultiset.copyOf("aab"), ImmutableMultiset.of("b", "a", "a"))
      .addEqualityGroup(ImmutableMultiset.copyOf("abb"))
      .addEqualityGroup(ImmutableMultiset.of())
      .addEqualityGroup(...[1, 2].map(() => ImmutableMultiset.copyOf([[1], [1]], { equivalence })))
      .testEquals();
  });

  test("later changes to the source or the builder do not reach it", () => {
    const source = new HashMultiset("aab");
    const builder = ImmutableMultiset.builder<string>().addAll(source).add("c", "c").addCopies("d", 0).setCount("b", 3);
    const [copy, built] = [ImmutableMultiset.copyOf(source), builder.build()];
    source.add("a");
    builder.add("a").setCount("c", 0);
    expect([copy, built, builder.build()].map(String)).toEqual([
      "[a x 2, b]",
      "[a x 2, b x 3, c x 2]",
      "[a x 3, b x 3]",
    ]);
  });

  test("is its own copy, unless the equivalence differs", () => {
    const multiset = ImmutableMultiset.of([1], [1]);
    expect(ImmutableMultiset.copyOf(multiset)).toBe(multiset);
    expect(ImmutableMultiset.copyOf(multiset, { equivalence }).count([1])).toBe(2);
  });

  test("refuses null and undefined", () => {
    const builder = ImmutableMultiset.builder<any>();
    for (const call of [
      () => ImmutableMultiset.of(null),
      () => ImmutableMultiset.copyOf(new HashMultiset([undefined])),
      () => ImmutableMultiset.fromJSON([[null, 1]]),
      () => builder.add("kept", null),
      () => builder.addCopies(null, 1),
      () => builder.addCopies("a", undefined as any),
      () => builder.setCount(undefined, 1),
    ]) {
      expect(call).toThrow(/neither null nor undefined/);
    }
    expect([...builder.build()]).toEqual(["kept"]);
  });
});

describe("Multisets", () => {
  test("mostCommon and copyHighestCountFirst agree with a stable sort", () => {
    fc.assert(
      fc.property(letters, fc.nat(8), (items, k) => {
        const multiset = new HashMultiset(items);
        const ranked = multiset.toJSON().sort((a, b) => b[1] - a[1]);
        expect(Multisets.mostCommon(multiset, k)).toEqual(ranked.slice(0, k));
        expect(Multisets.mostCommon(new TreeMultiset(items), k).map(([, n]) => n)).toEqual(
          ranked.slice(0, k).map(([, n]) => n),
        );
        expect(Multisets.copyHighestCountFirst(multiset).toJSON()).toEqual(ranked);
      }),
    );
    expect(Multisets.copyHighestCountFirst(new HashMultiset([[1]], { equivalence })).count([1])).toBe(1);
  });

  test.each([
    ["union", Math.max],
    ["intersection", Math.min],
    ["sum", (a, b) => a + b],
    ["difference", (a, b) => Math.max(a - b, 0)],
  ])("%s is live", (name, merge) => {
    fc.assert(
      fc.property(letters, letters, (left, right) => {
        const [a, b] = [new HashMultiset(), new TreeMultiset()];
        const view = Reflect.get(Multisets, name)(a, b);
        a.addAll(left);
        b.addAll(right);
        const expected = Array.from(new Set([...a, ...b]), (x): [unknown, number] => [
          x,
          merge(a.count(x), b.count(x)),
        ]);
        expect(expected.map(([x]) => [x, view.count(x)])).toEqual(expected);
        expect(view.toJSON()).toEqual(expected.filter(([, n]) => n > 0));
      }),
    );
  });

  test("filter asks its predicate only about elements", () => {
    const view = Multisets.filter(new HashMultiset<any>(["a", "bb"]), (word) => word.length > 1);
    expect([view.count("a"), view.count("bb"), view.count(null)]).toEqual([0, 1, 0]);
  });

  test("removes, retains and contains occurrences", () => {
    fc.assert(
      fc.property(letters, letters, (left, right) => {
        const [a, b] = [new HashMultiset(left), new HashMultiset(right)];
        const [common, rest] = [Multisets.intersection(a, b), Multisets.difference(a, b)];
        expect(Multisets.containsOccurrences(b, a)).toBe(rest.size === 0);
        for (const occurrences of [b, right]) {
          const removed = new HashMultiset(a);
          expect([Multisets.removeOccurrences(removed, occurrences), removed.toJSON()]).toEqual([
            common.size > 0,
            rest.toJSON(),
          ]);
        }
        const retained = new HashMultiset(a);
        expect([Multisets.retainOccurrences(retained, b), retained.toJSON()]).toEqual([rest.size > 0, common.toJSON()]);
      }),
    );
  });

  test("a multiset can be changed by a view of itself", () => {
    const multiset = new HashMultiset("aab");
    multiset.addAll(Multisets.sum(multiset, new HashMultiset("bc")));
    expect(String(multiset)).toBe("[a x 4, b x 3, c]");
    Multisets.removeOccurrences(multiset, Multisets.union(multiset, new HashMultiset("a")));
    expect(multiset.size).toBe(0);
  });

  test("a view is compared without writing out its repeats", () => {
    const huge = (n) => Multisets.filter(HashMultiset.fromJSON([["a", n]]), Boolean);
    assert.deepStrictEqual(huge(2 ** 40), huge(2 ** 40));
    assert.notDeepStrictEqual(huge(2 ** 40), huge(2 ** 41));
  });

  test.each([
    ["mostCommon", [["a"], 1], 'multiset must be a multiset, got ["a"]'],
    ["mostCommon", [new HashMultiset(), -1], "k must be a non-negative integer, got -1"],
    ["copyHighestCountFirst", [null], "multiset must be a multiset"],
    ["union", [[], new HashMultiset()], "multiset1 must be a multiset"],
    ["sum", [new HashMultiset(), []], "multiset2 must be a multiset"],
    ["filter", [new HashMultiset()], "predicate must be a function"],
    ["containsOccurrences", [new HashMultiset(), []], "subMultiset must be a multiset"],
    ["removeOccurrences", [ImmutableMultiset.of(), []], "multiset must be a multiset that can be changed"],
    ["removeOccurrences", [new HashMultiset(), 1], "occurrences must be iterable"],
    ["retainOccurrences", [new HashMultiset(), []], "occurrences must be a multiset"],
  ])("%s checks its arguments", (name, args, message) =>
    expect(() => Reflect.get(Multisets, name)(...args)).toThrow(message),
  );
});
