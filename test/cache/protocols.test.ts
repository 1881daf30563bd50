import { Cache, LoadingCache } from "psidium";
import { expect, test } from "vitest";
import { deepProxy } from "../support/deep-proxy.js";

function fail(): number {
  throw new Error("no such key");
}

test("behind a deep Proxy, a failed load gives its own error, and eviction works", async () => {
  expect(() => deepProxy(new Cache<string, number>()).get("a", fail)).toThrow("no such key");
  await expect(deepProxy(new LoadingCache({ loader: fail })).get("a")).rejects.toThrow("no such key");
  for (const maximumSize of [0, 3]) {
    const cache = deepProxy(new Cache<number, number>({ maximumSize }));
    for (let i = 0; i < 50; i++) cache.put(i, i);
    expect(cache.size).toBe(maximumSize);
  }
});

test("a cache's JSON is its entries, which putAll takes back", () => {
  const cache = new Cache<string, number>({ maximumSize: 5 });
  cache.put("__proto__", 1);
  cache.put("b", 2);
  const copy = new Cache<string, number>();
  copy.putAll(JSON.parse(JSON.stringify(cache)));
  expect(String(copy)).toBe("{__proto__=1, b=2}");
});

test("a notification prints as its entry", () => {
  const heard: string[] = [];
  new Cache<string, number[]>({ maximumSize: 0, removalListener: (gone) => heard.push(String(gone)) }).put("a", [1, 2]);
  expect(heard).toEqual(["a=[1, 2]"]);
});
