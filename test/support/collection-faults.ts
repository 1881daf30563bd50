// Faults that users report in other collection libraries. Every collection class is tested for them.
import assert from "node:assert";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";

export interface FaultSubject {
  /** Makes a collection with one element, entry or cell for each of `keys`, in that order. They are distinct. */
  make(keys: any[]): any;
  /** Whether the collection holds `key`. */
  has(collection: any, key: any): boolean;
  /** Makes a collection from parsed JSON. */
  fromJSON(json: any): any;
  /** Whether `NaN` is a key, and `-0` is `0`. */
  hashed: boolean;
  /** Removes all that `key` has, if anything. Left out for an immutable type. */
  remove?(collection: any, key: any): unknown;
  /** Uses every view and cache that the collection has. */
  read?(collection: any): unknown;
}

export function testCommonFaults(name: string, subject: FaultSubject): void {
  describe(`${name} is free of common faults`, () => {
    test("names on Object.prototype are ordinary keys, also through JSON and back", () => {
      const keys = ["__proto__", "constructor", "toString"];
      for (const key of keys) expect(subject.has(subject.make(["a"]), key)).toBe(false);
      const collection = subject.make(keys);
      const restored = subject.fromJSON(JSON.parse(JSON.stringify(collection)));
      for (const key of keys) expect([subject.has(collection, key), subject.has(restored, key)]).toEqual([true, true]);
      expect(restored.size).toBe(collection.size);
      expect(restored.equals(collection)).toBe(true);
    });

    if (subject.hashed) {
      test("NaN is an ordinary key, which JSON refuses, and -0 is 0", () => {
        expect(subject.has(subject.make([1, NaN]), NaN)).toBe(true);
        expect(subject.has(subject.make([1]), NaN)).toBe(false);
        expect(() => JSON.stringify(subject.make([NaN]))).toThrow(/NaN/);
        expect(subject.has(subject.make([0]), -0)).toBe(true);
        expect(subject.has(subject.make([-0]), 0)).toBe(true);
        assert.deepStrictEqual([...subject.make([-0])], [...subject.make([0])]);
      });
    }

    if (subject.remove) {
      test("size stays right after removing what is absent, and nothing is left behind", () => {
        const collection = subject.make(["a", "b"]);
        const { size } = collection;
        subject.read?.(collection);
        subject.remove!(collection, "c");
        expect(collection.size).toBe(size);
        subject.remove!(collection, "b");
        subject.remove!(collection, "b");
        const expected = subject.make(["a"]);
        expect(collection.size).toBe(expected.size);
        expect(subject.has(collection, "b")).toBe(false);
        expect(String(collection)).toBe(String(expected));
        expect(collection.equals(expected)).toBe(true);
      });
    }

    test("deep equality goes by the contents, whatever was read", () => {
      const [collection, same] = [subject.make(["a", "b"]), subject.make(["a", "b"])];
      subject.read?.(collection);
      subject.has(collection, "absent");
      inspect([collection, String(collection), JSON.stringify(collection), collection.hashCode?.()]);
      assert.deepStrictEqual(collection, same);
      expect(collection).toEqual(same);
      expect(collection).toStrictEqual(same);
      for (const other of [subject.make(["a", "c"]), subject.make(["a"]), subject.make([])]) {
        assert.notDeepStrictEqual(collection, other);
        expect(collection).not.toEqual(other);
      }
    });

    test("it works behind a Proxy", () => {
      const collection = subject.make(["a", "b"]);
      const proxy = new Proxy(collection, {});
      subject.read?.(proxy);
      expect([subject.has(proxy, "a"), subject.has(proxy, "c"), proxy.size]).toEqual([true, false, collection.size]);
      expect([...proxy]).toEqual([...collection]);
      expect([proxy.equals(collection), collection.equals(proxy)]).toEqual([true, true]);
      subject.remove?.(proxy, "a");
      expect(subject.has(collection, "a")).toBe(subject.remove === undefined);
    });

    test("console.log shows its contents, and no internals", () => {
      const collection = subject.make(["first", "second"]);
      for (const shown of [inspect(collection), inspect(new Proxy(collection, {}))]) {
        expect(shown).toMatch(/first[^]*second|second[^]*first/);
        for (const field of Object.keys(collection)) expect(shown).not.toContain(`${field}:`);
      }
    });
  });
}
