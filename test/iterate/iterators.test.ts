import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import {
  Equivalence,
  HashSet,
  IndexOutOfBoundsError,
  Iterables,
  Iterators,
  Lists,
  NoSuchElementError,
  UnsupportedOperationError,
} from "psidium";
import { IteratorTester, ListIteratorTester } from "psidium/testing";
import { describe, expect, test } from "vitest";
import { asyncProbe, boom, probe } from "./support.js";

describe("Iterators", () => {
  test("inherit from the runtime's iterator prototype", () => {
    const prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    expect(prototype.isPrototypeOf(Iterators.limit([], 1))).toBe(true);
  });

  test("refuse an async source, which would never end", () => {
    expect(() => Iterators.size(asyncProbe())).toThrow("source must be a synchronous iterable or iterator");
  });

  test("read an array as its own iterator would", () => {
    const growing = [1];
    expect([...Iterators.transform(growing, (n) => (n < 3 && growing.push(n + 1), n))]).toEqual([1, 2, 3]);
    const custom = Object.assign([1, 2], { [Symbol.iterator]: () => probe([7]) });
    expect([Iterables.size(custom), Iterables.getLast(custom)]).toEqual([1, 7]);
  });

  test("partition fills groups beyond the size that it allocates at once", () => {
    const numbers = Array.from({ length: 12_000 }, (_, i) => i);
    const groups = [...Iterators.partition(numbers, 5000)];
    assert.deepEqual(groups, [numbers.slice(0, 5000), numbers.slice(5000, 10_000), numbers.slice(10_000)]);
  });

  test("wrapping twice changes nothing", () => {
    for (const wrap of [Iterators.peekingIterator, Iterators.unmodifiableIterator]) {
      const once = wrap([1]);
      expect(wrap(once)).toBe(once);
    }
  });

  test("peekingIterator closes a source whose hasNext throws", () => {
    const source = Object.assign(probe(), { hasNext: boom });
    expect(() => Iterators.peekingIterator(source).hasNext()).toThrow("boom");
    expect(source.closes).toBe(1);
  });

  test("convert to and from enumerations", () => {
    new IteratorTester({
      steps: 5,
      features: ["hasNext", "peek", "return"],
      expectedElements: [1, undefined],
      newTargetIterator: () => Iterators.forEnumeration(Iterators.asEnumeration([1, undefined])),
    }).test();
    expect(() => Iterators.asEnumeration([]).nextElement()).toThrow(NoSuchElementError);
    expect(() => Iterators.forEnumeration([])).toThrow("enumeration must be");
  });

  test("partition bundles to at most 1.5 KB", async () => {
    const { outputFiles } = await build({
      stdin: {
        contents: 'export { partition } from "./src/iterate/iterators.ts"',
        resolveDir: fileURLToPath(new URL("../..", import.meta.url)),
      },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(1500);
  });
});

describe("Iterables", () => {
  test("are live, and can be read again and by two at once", () => {
    const array = [3];
    const { concat, cycle, filter, limit, mergeSorted, partition, skip, transform } = Iterables;
    const view = partition(
      skip(limit(cycle(mergeSorted([transform(filter(concat(array), Boolean), Number), [4]])), 5), 1),
      2,
    );
    expect([...view]).toEqual([
      [4, 3],
      [4, 3],
    ]);
    array.push(0, 5);
    expect([...view]).toEqual([
      [4, 5],
      [3, 4],
    ]);
    expect(Iterables.size(Iterables.flatten(Iterables.transform(view, () => view)))).toBe(4);
  });

  test("concat opens a source only when its turn comes", () => {
    expect(Iterables.getFirst(Iterables.concat([1], { [Symbol.iterator]: boom }), 0)).toBe(1);
  });

  test("print their elements, but are not read by console.log", () => {
    const source = probe();
    const view = Iterables.limit(source, 2);
    expect([inspect(view), source.reads, String(view as unknown)]).toEqual(["Iterable { <lazy> }", 0, "[1, 2]"]);
    expect(String(Iterables.cycle(["a"]) as unknown)).toBe("[a] (cycled)");
  });

  test("do not search what can answer at once", () => {
    let reads = 0;
    const array = new Proxy(
      Array.from({ length: 100 }, (_, i) => i),
      { get: (target, key) => (typeof key === "string" && /^\d/.test(key) && reads++, target[key]) },
    );
    expect([
      Iterables.size(array),
      Iterables.get(array, 70),
      Iterables.getLast(array),
      ...Iterables.skip(array, 99),
    ]).toEqual([100, 70, 99, 99]);
    expect(reads).toBe(3);
    const set = Object.assign(new Set([1]), { [Symbol.iterator]: boom });
    expect([Iterables.size(set), Iterables.contains(set, 1)]).toEqual([1, true]);
    expect(Iterables.contains(new HashSet([[1]], { equivalence: Equivalence.deep() }), [1])).toBe(true);
    expect(Iterables.contains(new Map([[1, 1]]), 1)).toBe(false);
  });
});

describe("Lists.listIterator", () => {
  test.each([
    [[], 0],
    [["a", undefined], 0],
    [["a", "b", "c"], 2],
  ])("passes the tester on %o from %i", (elements, startIndex) => {
    let array;
    new ListIteratorTester({
      steps: 4,
      expectedElements: elements,
      elementsToInsert: ["x", "y"],
      startIndex,
      newTargetIterator: () => Lists.listIterator((array = [...elements]), startIndex),
      verify: (expected) => assert.deepEqual(array, expected),
    }).test();
  });

  test("stays within an array that shrinks under it", () => {
    const array = [1, 2, 3];
    const cursor = Lists.listIterator(array, 2);
    cursor.next();
    array.length = 1;
    expect(() => cursor.set(9)).toThrow("set() must follow");
    cursor.add(5);
    expect(array).toEqual([1, 5]);
  });

  test("refuses a bad argument, and any change to a frozen array", () => {
    expect(() => Lists.listIterator([1], 2)).toThrow(IndexOutOfBoundsError);
    expect(() => Lists.listIterator("ab")).toThrow(TypeError);
    const cursor = Lists.listIterator(Object.freeze([1]));
    cursor.next();
    for (const name of ["set", "add", "remove"]) expect(() => cursor[name](2)).toThrow(UnsupportedOperationError);
  });
});

test("an iterable's own hasNext is not taken for its iterator's", () => {
  const lastPage = { hasNext: () => false, [Symbol.iterator]: () => [1].values() };
  expect(Iterators.peekingIterator(lastPage).hasNext()).toBe(true);
  expect(Iterators.unmodifiableIterator(lastPage).hasNext()).toBe(true);
  expect(Iterators.asEnumeration(lastPage).hasMoreElements()).toBe(true);
});
