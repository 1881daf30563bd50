// The contract of every set and set view.
import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectItems, expectNativeIterator, inOrder, RUNS, SAMPLE_KEYS, type Order } from "./contract.js";

export interface SetSubject {
  /** Makes a set or view with exactly these elements, which are distinct. */
  make(elements: any[]): any;
  /** At least four distinct elements, any of which can be in the set together. By default, strings. */
  elements?: readonly unknown[];
  /** By default, as inserted. */
  order?: Order;
  /** Gives an equal element that is not the same object, for a set that compares by value or holds tuples. */
  copyElement?(element: any): unknown;
}

function resolve(subject: SetSubject) {
  const { order = "insertion" } = subject;
  const all = [...(subject.elements ?? SAMPLE_KEYS)];
  const copy = (element: unknown) => (subject.copyElement ? subject.copyElement(element) : element);
  const make = (elements: unknown[]) => subject.make([...elements]);

  function expectContents(set: any, elements: unknown[], expectedOrder: Order = order): void {
    expect(set.size).toBe(elements.length);
    expectItems(set, inOrder(elements, expectedOrder), expectedOrder);
    expect(all.map((element) => set.has(copy(element)))).toEqual(all.map((element) => elements.includes(element)));
  }

  return { order, all, copy, make, expectContents };
}

function testReading(subject: SetSubject): void {
  const { all, copy, make, expectContents } = resolve(subject);

  test("holds the elements that it was made from", () => {
    expectContents(make([]), []);
    fc.assert(
      fc.property(fc.shuffledSubarray(all), (elements) => expectContents(make(elements), elements)),
      RUNS,
    );
  });

  test("has native iterators, and is not a Set", () => {
    const set = make(all);
    for (const method of ["keys", "values", "entries", Symbol.iterator])
      expectNativeIterator(set[method](), all.length);
    expect([...set.keys()]).toEqual([...set]);
    expect([...set.values()]).toEqual([...set]);
    expect([...set.entries()]).toEqual(Array.from(set, (element) => [element, element]));
    expect(set).not.toBeInstanceOf(Set);
  });

  test("calls forEach as Set does", () => {
    const set = make(all);
    const calls: unknown[] = [];
    set.forEach(function (this: unknown, element: unknown, again: unknown, owner: unknown) {
      calls.push([element, again, owner === set, this]);
    }, "this");
    expect(calls).toEqual(Array.from(set, (element) => [element, element, true, "this"]));
    expect(() => make([]).forEach(1)).toThrow(TypeError);
  });

  test("has the ES2025 set methods, for its own kind and for native sets", () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(all), fc.shuffledSubarray(all), fc.boolean(), (a, b, native) => {
        const set = make(a);
        const other = native ? new Set(b.map(copy)) : make(b);
        const both = a.filter((element) => b.includes(element));
        const onlyA = a.filter((element) => !b.includes(element));
        const onlyB = b.filter((element) => !a.includes(element));
        expectContents(set.union(other), [...a, ...onlyB], "any");
        expectContents(set.intersection(other), both, "any");
        expectContents(set.difference(other), onlyA, "any");
        expectContents(set.symmetricDifference(other), [...onlyA, ...onlyB], "any");
        expect([set.isSubsetOf(other), set.isSupersetOf(other), set.isDisjointFrom(other)]).toEqual(
          [onlyA, onlyB, both].map((part) => part.length === 0),
        );
        set.union(other).clear();
        expectContents(set, a);
      }),
      RUNS,
    );
    expect(() => make(all).union(all)).toThrow(TypeError);
  });

  test("equals a set with the same elements in any order, and nothing else", () => {
    const set = make(all.slice(0, 3));
    expect(set.equals(make(all.slice(0, 3).reverse()))).toBe(true);
    expect(set.equals(new Set(all.slice(0, 3).map(copy)))).toBe(true);
    for (const other of [
      make(all.slice(0, 2)),
      make(all.slice(1, 4)),
      new Set(all.slice(1, 4)),
      [...set],
      null,
      "set",
    ]) {
      expect(set.equals(other)).toBe(false);
    }
  });

  test("is deeply equal by its contents, whatever was read", () => {
    const [set, same, other] = [make(all.slice(0, 3)), make(all.slice(0, 3)), make(all.slice(1, 4))];
    expectContents(set, all.slice(0, 3));
    set.hashCode?.();
    set.asList?.();
    assert.deepStrictEqual(set, same);
    expect(set).toEqual(same);
    assert.notDeepStrictEqual(set, other);
    expect(set).not.toEqual(other);
  });

  test("works behind a Proxy", () => expectContents(new Proxy(make(all), {}), all));

  test("prints its elements", () => {
    expect(String(make([]))).toBe("[]");
    const set = make(all.slice(0, 2));
    expect(String(set)).toMatch(/^\[.*, .*\]$/);
    expect(inspect(set, { breakLength: Infinity })).toContain(
      inspect(new Set(set), { breakLength: Infinity }).slice(3),
    );
    expect(JSON.stringify(set)).toBe(JSON.stringify([...set]));
  });
}

/** Tests a set or a view that has no mutators. */
export function testReadOnlySet(name: string, subject: SetSubject): void {
  describe(`${name} as a read-only set`, () => {
    testReading(subject);

    test("has no mutators", () => {
      const set = subject.make([]);
      expect([set.add, set.delete, set.clear]).toEqual([undefined, undefined, undefined]);
    });
  });
}

/** Tests a set or a view with `add`, `delete` and `clear`. */
export function testMutableSet(name: string, subject: SetSubject): void {
  const { order, all, copy, make, expectContents } = resolve(subject);

  describe(`${name} as a mutable set`, () => {
    testReading(subject);

    test("changes as a Set does", () => {
      const action = fc.constantFrom("add", "add", "add", "add", "delete", "delete", "delete", "clear");
      const steps = fc.array(fc.tuple(action, fc.constantFrom(...all)), { maxLength: 25, size: "max" });
      fc.assert(
        fc.property(fc.shuffledSubarray(all), steps, (elements, steps) => {
          const set = make(elements);
          const model = new Set(elements);
          for (const [action, element] of steps) {
            if (action === "delete") {
              expect(set.delete(copy(element))).toBe(model.delete(element));
            } else if (action === "clear") {
              expect(set.clear()).toBe(model.clear());
            } else {
              expect(set.add(copy(element))).toBe(set);
              model.add(element);
            }
            expect(set.size).toBe(model.size);
          }
          expectContents(set, [...model]);
        }),
        RUNS,
      );
    });

    test("can be changed while it is iterated", () => {
      const set = make(all);
      const [first, second, ...rest] = [...set];
      const seen = [];
      for (const element of set) {
        seen.push(element);
        set.delete(element);
        set.delete(second);
      }
      expectItems(seen, [first, ...rest], order);
      expect(set.size).toBe(0);
    });

    test("can be changed behind a Proxy", () => {
      const set = make(all.slice(0, 2));
      new Proxy(set, {}).add(all[2]).delete(all[0]);
      expectContents(set, all.slice(1, 3));
    });
  });
}
