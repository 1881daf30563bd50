import { IllegalArgumentError, IllegalStateError, Suppliers } from "psidium";
import { FakeTicker } from "psidium/testing";
import { describe, expect, test, vi } from "vitest";
import { boom, collectGarbage } from "../iterate/support.js";

describe.each([
  ["memoize", Suppliers.memoize],
  ["memoizeWithExpiration", (supplier) => Suppliers.memoizeWithExpiration(supplier, Infinity)],
])("%s", (_, memoize) => {
  test("remembers any result, and no failure", () => {
    const supplier = vi.fn().mockImplementationOnce(boom);
    const memoized = memoize(supplier);
    expect(supplier).not.toHaveBeenCalled();
    expect(memoized).toThrow("boom");
    expect([memoized(), memoized(), supplier.mock.calls.length]).toEqual([undefined, undefined, 2]);
  });

  test("shares a pending promise, and forgets one that rejects", async () => {
    let calls = 0;
    const memoized = memoize(async () => (++calls === 1 ? boom() : calls));
    const first = memoized();
    expect(memoized()).toBe(first);
    await expect(first).rejects.toThrow("boom");
    expect([await memoized(), await memoized()]).toEqual([2, 2]);
  });

  test("refuses a supplier that needs itself, or is none", () => {
    const memoized = memoize(() => memoized());
    expect(memoized).toThrow(IllegalStateError);
    expect(() => memoize(1)).toThrow("supplier must be a function");
  });
});

test("memoize lets go of its supplier", async () => {
  const reference = new WeakRef(() => 1);
  const memoized = Suppliers.memoize(reference.deref());
  memoized();
  await collectGarbage();
  expect([reference.deref(), memoized()]).toEqual([undefined, 1]);
});

describe("memoizeWithExpiration", () => {
  test("expires exactly at the duration", () => {
    const ticker = new FakeTicker().advance(50);
    let calls = 0;
    const memoized = Suppliers.memoizeWithExpiration(() => ++calls, 10, { ticker });
    expect([0, 9, 1, 9, 100].map((step) => ticker.advance(step) && memoized())).toEqual([1, 1, 2, 2, 3]);
  });

  test("keeps a new result when an expired one rejects late", async () => {
    const ticker = new FakeTicker();
    let calls = 0;
    const memoized = Suppliers.memoizeWithExpiration(async () => (++calls === 1 ? boom() : calls), 10, { ticker });
    const first = memoized();
    ticker.advance(10);
    const second = memoized();
    await expect(first).rejects.toThrow("boom");
    expect(memoized()).toBe(second);
  });

  test("checks its arguments", () => {
    for (const bad of [0, -1, NaN])
      expect(() => Suppliers.memoizeWithExpiration(boom, bad)).toThrow(IllegalArgumentError);
    expect(() => Suppliers.memoizeWithExpiration(boom, "1")).toThrow(TypeError);
    expect(() => Suppliers.memoizeWithExpiration(boom, 1, { ticker: Date })).toThrow("ticker must be a Ticker");
    expect(() => Suppliers.memoizeWithExpiration(boom, 1, new FakeTicker())).toThrow("one of ticker");
  });
});
