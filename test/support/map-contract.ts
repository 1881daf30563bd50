// The contract of every map and map view.
import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectItems, expectNativeIterator, inOrder, RUNS, SAMPLE_KEYS, type Order } from "./contract.js";

export interface MapSubject {
  /** Makes a map or view with exactly these entries. Their keys are distinct, and so are their values. */
  make(entries: [any, any][]): any;
  /** At least four distinct keys. By default, strings. */
  keys?: readonly unknown[];
  /** As many distinct values. By default, positive integers. */
  values?: readonly unknown[];
  /** By default, as inserted. */
  order?: Order;
  /** Gives an equal key that is not the same object, for a map that compares by value. */
  copyKey?(key: any): unknown;
  /** Turns a value that the map gives into the form of `values`, where the map wraps it in a collection. */
  plainValue?(value: any): unknown;
}

function resolve(subject: MapSubject) {
  const { keys = SAMPLE_KEYS, order = "insertion" } = subject;
  const values = subject.values ?? keys.map((_, i) => i + 1);
  const copyKey = (key: unknown) => (subject.copyKey ? subject.copyKey(key) : key);
  const plain = (value: unknown) => (subject.plainValue && value !== undefined ? subject.plainValue(value) : value);
  const all = keys.map((key, i): [unknown, unknown] => [key, values[i]]);
  const make = (entries: [unknown, unknown][]) => subject.make(entries.map(([key, value]) => [key, value]));

  function expectContents(map: any, model: Map<unknown, unknown>): void {
    expect(map.size).toBe(model.size);
    const entries = Array.from(map, ([key, value]: any) => [key, plain(value)]);
    expectItems(
      entries,
      inOrder(model, order, ([key]) => key),
      order,
    );
    expect([...map.keys()]).toEqual(entries.map(([key]) => key));
    expect(Array.from(map.values(), plain)).toEqual(entries.map(([, value]) => value));
    expect(keys.map((key) => [map.has(copyKey(key)), plain(map.get(copyKey(key)))])).toEqual(
      keys.map((key) => [model.has(key), model.get(key)]),
    );
  }

  return { keys, values, order, copyKey, plain, all, make, expectContents };
}

function testReading(subject: MapSubject): void {
  const { keys, values, plain, all, make, expectContents } = resolve(subject);

  test("holds the entries that it was made from", () => {
    expectContents(make([]), new Map());
    fc.assert(
      fc.property(fc.shuffledSubarray(all), (entries) => expectContents(make(entries), new Map(entries))),
      RUNS,
    );
  });

  test("has native iterators, and is not a Map", () => {
    const map = make(all);
    for (const method of ["keys", "values", "entries", Symbol.iterator])
      expectNativeIterator(map[method](), all.length);
    expect(map).not.toBeInstanceOf(Map);
  });

  test("is not changed through an entry that it gave out", () => {
    const map = make(all);
    for (const entry of map) Reflect.set(entry, 1, "changed");
    expectContents(map, new Map(all));
  });

  test("calls forEach as Map does", () => {
    const map = make(all);
    const calls: unknown[] = [];
    map.forEach(function (this: unknown, value: unknown, key: unknown, owner: unknown) {
      calls.push([key, plain(value), owner === map, this]);
    }, "this");
    expect(calls).toEqual(Array.from(map, ([key, value]: any) => [key, plain(value), true, "this"]));
    expect(() => make([]).forEach(1)).toThrow(TypeError);
  });

  test("equals a map with the same entries in any order, and nothing else", () => {
    const map = make(all.slice(0, 3));
    expect(map.equals(make(all.slice(0, 3).reverse()))).toBe(true);
    expect(map.equals(new Map(map))).toBe(true);
    const otherValue = make([all[0], all[1], [keys[2], values[3]]]);
    const otherKey = make([all[0], all[1], [keys[3], values[2]]]);
    for (const other of [make(all.slice(0, 2)), otherValue, otherKey, new Map(otherKey), [...map], null, "map"]) {
      expect(map.equals(other)).toBe(false);
    }
  });

  test("is deeply equal by its contents, whatever was read", () => {
    const [map, same, other] = [make(all.slice(0, 3)), make(all.slice(0, 3)), make(all.slice(1, 4))];
    expectContents(map, new Map(all.slice(0, 3)));
    map.hashCode?.();
    assert.deepStrictEqual(map, same);
    expect(map).toEqual(same);
    assert.notDeepStrictEqual(map, other);
    expect(map).not.toEqual(other);
  });

  test("works behind a Proxy", () => expectContents(new Proxy(make(all), {}), new Map(all)));

  test("prints its entries", () => {
    expect(String(make([]))).toBe("{}");
    const map = make(all.slice(0, 2));
    expect(String(map)).toMatch(/^\{.*=.*, .*=.*\}$/);
    expect(inspect(map, { breakLength: Infinity })).toContain(
      inspect(new Map(map), { breakLength: Infinity }).slice(3),
    );
    expect(JSON.stringify(map)).toBe(JSON.stringify([...map]));
  });
}

/** Tests a map or a view that has no mutators. */
export function testReadOnlyMap(name: string, subject: MapSubject): void {
  describe(`${name} as a read-only map`, () => {
    testReading(subject);

    test("has no mutators", () => {
      const map = subject.make([]);
      expect([map.set, map.delete, map.clear]).toEqual([undefined, undefined, undefined]);
    });
  });
}

/** Tests a map or a view with `set`, `delete` and `clear`. No value is ever given to two keys at once. */
export function testMutableMap(name: string, subject: MapSubject): void {
  const { keys, values, order, copyKey, all, make, expectContents } = resolve(subject);

  describe(`${name} as a mutable map`, () => {
    testReading(subject);

    test("changes as a Map does", () => {
      const action = fc.constantFrom("set", "set", "set", "set", "delete", "delete", "delete", "clear");
      const steps = fc.array(fc.tuple(action, fc.constantFrom(...keys), fc.constantFrom(...values)), {
        size: "medium",
      });
      fc.assert(
        fc.property(fc.shuffledSubarray(all), steps, (entries, steps) => {
          const map = make(entries);
          const model = new Map(entries);
          for (const [action, key, value] of steps.slice(0, 25)) {
            if (action === "delete") {
              expect(map.delete(copyKey(key))).toBe(model.delete(key));
            } else if (action === "clear") {
              expect(map.clear()).toBe(model.clear());
            } else if (![...model.values()].includes(value)) {
              expect(map.set(copyKey(key), value)).toBe(map);
              model.set(key, value);
            }
            expect(map.size).toBe(model.size);
          }
          expectContents(map, model);
        }),
        RUNS,
      );
    });

    test("can be changed while it is iterated", () => {
      const map = make(all);
      const [first, second, ...rest] = [...map.keys()];
      const seen = [];
      for (const [key] of map) {
        seen.push(key);
        map.delete(key);
        map.delete(second);
      }
      expectItems(seen, [first, ...rest], order);
      expect(map.size).toBe(0);
    });

    test("can be changed behind a Proxy", () => {
      const map = make(all.slice(0, 2));
      new Proxy(map, {}).set(keys[2], values[2]).delete(keys[0]);
      expectContents(map, new Map(all.slice(1, 3)));
    });
  });
}
