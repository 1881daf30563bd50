import { inspect } from "node:util";
import fc from "fast-check";
import { IllegalArgumentError, Lists } from "psidium";
import { describe, expect, test } from "vitest";

describe("Lists.partition", () => {
  test("cuts any iterable into full groups and a rest", () => {
    fc.assert(
      fc.property(fc.array(fc.nat()), fc.integer({ min: 1, max: 5 }), (list, size) => {
        const parts = Lists.partition(list, size);
        expect(parts.flat()).toEqual(list);
        expect(parts).toHaveLength(Math.ceil(list.length / size));
        for (const part of parts.slice(0, -1)) expect(part).toHaveLength(size);
        expect(parts[0]).not.toBe(list);
        expect(Lists.partition(list.values(), size)).toEqual(parts);
      }),
    );
  });

  test("refuses a bad size or list", () => {
    for (const size of [0, -1, 1.5, NaN]) {
      expect(() => Lists.partition([], size)).toThrow(
        new IllegalArgumentError(`size must be a positive integer, got ${size}`),
      );
    }
    expect(() => Lists.partition(null as any, 1)).toThrow("list must be iterable, got null");
  });
});

describe("Lists.cartesianProduct", () => {
  test("agrees with nested loops", () => {
    fc.assert(
      fc.property(fc.array(fc.array(fc.nat(3), { maxLength: 3 }), { maxLength: 4 }), (lists) => {
        const expected = lists.reduce<number[][]>(
          (all, list) => all.flatMap((start) => list.map((n) => [...start, n])),
          [[]],
        );
        const product = Lists.cartesianProduct(...lists);
        expect([product.size, [...product], product.toJSON()]).toEqual([expected.length, expected, expected]);
        const indexes = Array.from({ length: 2 * expected.length + 3 }, (_, i) => i - expected.length - 1);
        expect(indexes.map((i) => product.at(i))).toEqual(indexes.map((i) => expected.at(i)));
      }),
    );
  });

  test("is lazy, and exact up to 2 ** 53", () => {
    const bits = (count) => Lists.cartesianProduct(...Array.from({ length: count }, () => [0, 1]));
    expect(bits(52).size).toBe(2 ** 52);
    expect(
      bits(52)
        .at(2 ** 51 + 5)!
        .join(""),
    ).toBe((2 ** 51 + 5).toString(2));
    expect(inspect(bits(52), { maxArrayLength: 1 })).toContain("... and more");
    expect(bits(52).equals(bits(52))).toBe(true);
    expect(() => bits(53)).toThrow(IllegalArgumentError);
  });

  test("copies its lists and gives fresh tuples", () => {
    const list = [1, 2];
    const product = Lists.cartesianProduct(list, "ab");
    list.pop();
    for (const tuple of product) tuple.fill(0);
    expect(String(product)).toBe("[[1, a], [1, b], [2, a], [2, b]]");
  });

  test("equals a product with the same tuples", () => {
    const { cartesianProduct } = Lists;
    expect(cartesianProduct([1], []).equals(cartesianProduct([], [2], [3]))).toBe(true);
    for (const other of [cartesianProduct([2, 1]), cartesianProduct([1, 2], [1]), cartesianProduct([1]), [[1], [2]]]) {
      expect(cartesianProduct([1, 2]).equals(other)).toBe(false);
    }
  });

  test("refuses bad arguments at the call", () => {
    expect(() => Lists.cartesianProduct([1], [null])).toThrow(TypeError);
    expect(() => Lists.cartesianProduct(1 as any)).toThrow("each list must be iterable, got 1");
    expect(() => Lists.cartesianProduct([1]).at(0.5)).toThrow("index must be an integer, got 0.5");
  });
});
