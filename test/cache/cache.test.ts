import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { Cache, Equivalence, IllegalArgumentError, IllegalStateError, LoadingCache, RemovalCause } from "psidium";
import { FakeTicker } from "psidium/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { settle } from "../concurrent/support.js";
import { Point } from "../support/contract.js";
import { testReadOnlyMap } from "../support/map-contract.js";

afterEach(() => vi.restoreAllMocks());

const kinds: [string, (options?: any) => any][] = [
  ["Cache", (options) => new Cache(options)],
  ["LoadingCache", (options) => new LoadingCache({ loader: () => "loaded", ...options })],
];

describe.each(kinds)("%s", (name, make) => {
  function listening(options = {}) {
    const heard: unknown[] = [];
    const removalListener = ({ key, value, cause }) => heard.push([key, value, cause]);
    return { heard, cache: make({ removalListener, ...options }) };
  }

  testReadOnlyMap("asMap", {
    make(entries) {
      const cache = make({ maximumSize: 100 });
      const view = cache.asMap();
      cache.putAll(entries);
      return view;
    },
  });

  test("agrees with a map that loses only what the listener hears of, for the right cause", () => {
    const lifetime = fc.option(fc.nat(12), { nil: undefined, freq: 2 });
    const action = fc.constantFrom(..."put put put put get get get wait wait invalidate".split(" "));
    const step = fc.tuple(fc.oneof({ arbitrary: action, weight: 40 }, fc.constant("clear")), fc.nat(11), fc.nat(5));
    const steps = fc.array(step, { maxLength: 120, size: "max" });
    fc.assert(
      fc.property(fc.nat(9), fc.boolean(), lifetime, lifetime, steps, (limit, weighted, write, access, steps) => {
        const ticker = new FakeTicker();
        const { cache, heard } = listening({
          ...(weighted ? { maximumWeight: limit, weigher: (_, value) => value.weight } : { maximumSize: limit }),
          expireAfterWrite: write,
          expireAfterAccess: access,
          ticker,
        });
        const model = new Map();
        const total = () => [...model.values()].reduce((sum, value) => sum + value.weight, 0);
        const counts = { hitCount: 0, missCount: 0, evictionCount: 0 };
        for (const [id, [action, key, amount]] of steps.entries()) {
          if (action === "wait") ticker.advance(amount);
          const now = ticker.read();
          const expected: any[] = [];
          const remove = (key, cause) => {
            if (model.has(key)) expected.push([key, model.get(key), cause]);
            model.delete(key);
          };
          if (action === "put") {
            remove(key, "REPLACED");
            model.set(key, { id, weight: weighted ? amount : 1, written: now, accessed: now });
            cache.put(key, model.get(key));
            let excess = total() - limit;
            const fits = model.get(key).weight <= limit;
            for (const [victim, value] of heard.filter((removal: any) => removal[2] === "SIZE") as any[]) {
              expect([excess > 0, value.weight > 0, victim !== key]).toEqual([true, true, fits]);
              excess -= value.weight;
              remove(victim, "SIZE");
            }
            expect(total()).toBeLessThanOrEqual(limit);
          } else if (action === "get") {
            expect(cache.getIfPresent(key)).toBe(model.get(key));
            counts[model.has(key) ? "hitCount" : "missCount"]++;
            if (model.has(key)) model.get(key).accessed = now;
          } else if (action === "invalidate") {
            cache.invalidate(key);
            remove(key, "EXPLICIT");
          } else if (action === "clear") {
            cache.invalidateAll();
            for (const key of model.keys()) remove(key, "EXPLICIT");
          }
          for (const [key, { written, accessed }] of model) {
            if (now - written >= (write ?? Infinity) || now - accessed >= (access ?? Infinity)) remove(key, "EXPIRED");
          }
          expect(cache.size).toBe(model.size);
          const ids = (removals) => removals.map(([key, value, cause]) => `${key} ${value.id} ${cause}`).sort();
          expect(ids(heard.splice(0))).toEqual(ids(expected));
          expect(ids([...cache.asMap()])).toEqual(ids([...model]));
          counts.evictionCount += expected.filter(([, , cause]) => cause === "SIZE" || cause === "EXPIRED").length;
        }
        expect(cache.stats()).toMatchObject(counts);
      }),
    );
  });

  test.each<[string, (cache: any) => unknown]>([
    ["getIfPresent", (cache) => cache.getIfPresent("a")],
    ["getAllPresent", (cache) => cache.getAllPresent(["a"]).get("a")],
    ["asMap().get", (cache) => cache.asMap().get("a")],
    ["iteration", (cache) => [...cache.asMap()][0]],
    ["put", (cache) => cache.put("a", 2)],
    ["invalidate", (cache) => cache.invalidate("a")],
    ["invalidateAll", (cache) => cache.invalidateAll()],
    ["cleanUp", (cache) => cache.cleanUp()],
    ["a read of another key", (cache) => cache.getIfPresent("b")],
  ])("%s finds that an entry has expired", (_, call) => {
    const ticker = new FakeTicker();
    const { cache, heard } = listening({ expireAfterWrite: 2 ** 32, ticker });
    cache.put("a", 1);
    ticker.advance(2 ** 32);
    expect(call(cache)).toBeUndefined();
    expect(heard).toEqual([["a", 1, RemovalCause.EXPIRED]]);
  });

  test("an entry that expires during iteration is left out", () => {
    const ticker = new FakeTicker();
    const cache = make({ expireAfterAccess: 5, ticker });
    cache.putAll(Object.entries({ a: 1, b: 2 }));
    const keys = cache.asMap().keys();
    expect(keys.next().done).toBe(false);
    ticker.advance(5);
    expect(keys.next().done).toBe(true);
  });

  test("sets no timer, and without expiry reads the clock only to time a load", async () => {
    const timers = [vi.spyOn(globalThis, "setTimeout"), vi.spyOn(globalThis, "setInterval")];
    make({ expireAfterWrite: 5 }).put("a", 1);
    for (const timer of timers) expect(timer).not.toHaveBeenCalled();

    const ticker = new FakeTicker().setAutoIncrementStep(7);
    const cache = make({ maximumSize: 2, ticker });
    for (const key of "abcabc") if (!cache.getIfPresent(key)) cache.put(key, cache.size + [...cache.asMap()].length);
    cache.invalidateAll();
    await (name === "Cache" ? cache.get("a", () => 1) : cache.get("a"));
    expect([ticker.read(), cache.stats().totalLoadTime]).toEqual([14, 7]);
  });

  test("a huge maximumSize costs nothing up front", () => {
    const cache = make({ maximumSize: Number.MAX_SAFE_INTEGER });
    cache.put("a", 1);
    expect(cache.size).toBe(1);
  });

  test("keys follow the equality rule, or an equivalence", () => {
    const cache = make();
    cache.putAll([NaN, -0, "__proto__", new Point(1, 2)].map((key, i) => [key, i]));
    const keys = [NaN, 0, "__proto__", new Point(1, 2), "constructor"];
    expect(keys.map((key) => cache.getIfPresent(key))).toEqual([0, 1, 2, 3, undefined]);

    const equivalence = Equivalence.equals().onResultOf((key: string) => key.toLowerCase());
    const caseless = make({ maximumSize: 1, equivalence });
    caseless.putAll(Object.entries({ a: 1, b: 2, A: 3 }));
    expect([...caseless.asMap()]).toEqual([["A", 3]]);
    expect([...caseless.getAllPresent(["a", "A", "b"])]).toEqual([["a", 3]]);
    expect(caseless.stats()).toMatchObject({ hitCount: 1, missCount: 1 });
    caseless.invalidateAll(["a"]);
    expect(caseless.size).toBe(0);
  });

  test("every kind of key is found as a Map finds it, while the cache grows and shrinks", () => {
    const odd = ["", "1", 1, -1, 0, -0, NaN, 0.5, 2 ** 31, 2 ** 32 + 1, 1n, true, {}, "x".repeat(32), "x".repeat(33)];
    const key = fc.oneof(fc.constantFrom<unknown>(...odd), fc.nat(200), fc.string({ maxLength: 1 }));
    const keys = fc.array(key, { maxLength: 300, size: "max" });
    fc.assert(
      fc.property(fc.array(keys, { maxLength: 4 }), (rounds) => {
        const cache = make();
        const model = new Map();
        for (const keys of rounds) {
          for (const [i, key] of keys.entries()) {
            if (i % 2 === 0) assert.equal(cache.getIfPresent(key), model.get(key));
            cache.put(key, i);
            model.set(key, i);
          }
          assert.deepStrictEqual([...new Map(cache.asMap())], [...model]);
          for (const key of [...model.keys()].slice(2)) if (model.delete(key)) cache.invalidate(key);
          assert.equal(cache.size, model.size);
        }
      }),
      { numRuns: 40 },
    );
  });

  test("an iteration does not meet the keys that arrive meanwhile", () => {
    const cache = make();
    cache.putAll(Object.entries({ a: 1, b: 2 }));
    const keys = cache.asMap().keys();
    keys.next();
    cache.invalidate("b");
    cache.put("c", 3);
    expect([...keys]).toEqual([]);
  });

  test("a key that was mutated while it was cached never gets another key's value", () => {
    const cache = make({ maximumSize: 1, equivalence: Equivalence.deep() });
    const key = [0];
    cache.put(key, "mine");
    key[0] = -1;
    for (let i = 1; i < 10; i++) {
      cache.put([i], "other");
      key[0] = 0;
      expect(cache.getIfPresent(key)).toBeUndefined();
      key[0] = -1;
    }
  });

  test("putting the value that is there renews it, and is no removal", () => {
    const ticker = new FakeTicker();
    const { cache, heard } = listening({ expireAfterWrite: 10, ticker });
    for (let i = 0; i < 3; i++) {
      cache.put("a", false);
      ticker.advance(9);
    }
    expect([cache.getIfPresent("a"), heard]).toEqual([false, []]);
  });

  test("the listener may use the cache, to any depth", () => {
    const evicted: boolean[] = [];
    const cache = make({
      maximumSize: 1,
      removalListener(removal) {
        evicted.push(removal.wasEvicted());
        if (removal.key < 30_000) cache.put(removal.key + 2, cache.size);
      },
    });
    cache.put(0, 1);
    cache.put(1, 1);
    expect([...cache.asMap()]).toEqual([[30_001, 1]]);
    cache.invalidateAll();
    expect([evicted.length, evicted.indexOf(false)]).toEqual([30_002, 30_001]);
  });

  test("a get takes what the listener put back when the key expired", async () => {
    const ticker = new FakeTicker();
    const cache = make({ expireAfterWrite: 1, ticker, removalListener: ({ key }) => cache.put(key, "again") });
    cache.put("a", "first");
    ticker.advance(1);
    expect(await (name === "Cache" ? cache.get("a", () => "loaded") : cache.get("a"))).toBe("again");
  });

  test.each(["throws", "rejects"])("a listener that %s is logged, and still hears the rest", async (how) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const fail = ({ key }) => {
      throw key;
    };
    const cache = make({ maximumSize: 2, removalListener: how === "throws" ? fail : async (removal) => fail(removal) });
    cache.putAll(Object.entries({ a: 1, b: 2, c: 3 }));
    expect(cache.size).toBe(2);
    cache.invalidateAll();
    await settle();
    expect(log.mock.calls.map((call) => call[1])).toEqual(["a", "b", "c"]);
    expect(cache.size).toBe(0);
  });

  test("a put that is refused changes nothing", () => {
    const { cache, heard } = listening({ maximumWeight: 10, weigher: (_, value) => value });
    cache.put("a", 1);
    for (const weight of [-1, 0.5, NaN, Infinity]) expect(() => cache.put("a", weight)).toThrow(IllegalArgumentError);
    expect(() => cache.put("a", "1")).toThrow('the result of weigher must be a non-negative integer, got "1"');
    for (const absent of [null, undefined]) {
      expect(() => cache.put("a", absent)).toThrow(/^value must/);
      for (const method of ["put", "getIfPresent", "invalidate"]) {
        expect(() => cache[method](absent, 1)).toThrow(/^key must/);
      }
    }
    for (const method of ["putAll", "getAllPresent", "invalidateAll"]) {
      expect(() => cache[method](null)).toThrow(/must be iterable/);
    }
    expect([String(cache), heard]).toEqual(["{a=1}", []]);
  });

  test.each([
    [{ maxSize: 1 }, /one of .*maximumSize.*got "maxSize"/],
    [{ maximumSize: -1 }, /^maximumSize must/],
    [{ maximumSize: 1.5 }, /^maximumSize must/],
    [{ maximumSize: null }, /^maximumSize must/],
    [{ maximumWeight: NaN, weigher: () => 1 }, /^maximumWeight must/],
    [{ maximumSize: 1, maximumWeight: 1, weigher: () => 1 }, /^maximumSize .* maximumWeight/],
    [{ maximumWeight: 1 }, /^weigher .* maximumWeight/],
    [{ maximumSize: 1, weigher: () => 1 }, /^maximumWeight .* weigher/],
    [{ maximumWeight: 1, weigher: 1 }, /^weigher must be a function/],
    [{ expireAfterWrite: -1 }, /^expireAfterWrite must/],
    [{ expireAfterAccess: "1m" }, /^expireAfterAccess must/],
    [{ removalListener: {} }, /^removalListener must/],
    [{ equivalence: () => true }, /^equivalence must/],
    [{ ticker: Date.now }, /^ticker must/],
  ])("refuses %o by name", (options, message) => expect(() => make(options)).toThrow(message));

  test("prints its entries, and works behind a Proxy", () => {
    const cache = new Proxy(make({ maximumSize: 2 }), {});
    cache.put("a", 1);
    expect(inspect(cache)).toBe(`${name}(1) { 'a' => 1 }`);
    cache.put("a", cache);
    expect(String(cache)).toBe("{a=[Circular]}");
  });
});

describe("Cache.get", () => {
  test("loads once, and keeps falsy values", () => {
    const cache = new Cache();
    const loader = vi.fn((key) => key);
    for (const key of [0, "", false, 0, "", false]) expect(cache.get(key, loader)).toBe(key);
    expect(loader.mock.calls).toEqual([[0], [""], [false]]);
  });

  test("a failed load is not cached", () => {
    const cache = new Cache<string, any>({ maximumWeight: 5, weigher: (_, value) => value });
    expect(() => cache.get("a", () => JSON.parse("{"))).toThrow(SyntaxError);
    expect(() => cache.get("a", () => null)).toThrow('the value loaded for "a" must be neither null nor undefined');
    expect(() => cache.get("a", () => -1)).toThrow(/weigher/);
    expect(() => cache.get("a", () => cache.get("a", () => 1))).toThrow(IllegalStateError);
    expect(cache.get("a", () => 2)).toBe(2);
    expect(() => cache.get("a", undefined as any)).toThrow(/^loader must/);
    expect(cache.stats()).toMatchObject({ loadSuccessCount: 1, loadExceptionCount: 4, loadExceptionRate: 0.8 });
  });

  test.each<[string, (cache: any) => unknown, unknown]>([
    ["put", (cache) => cache.put("a", "newer"), "newer"],
    ["invalidate", (cache) => cache.invalidate("a"), undefined],
    ["invalidateAll", (cache) => cache.invalidateAll(), undefined],
    ["invalidate and get", (cache) => [cache.invalidate("a"), cache.get("a", () => "newer")], "newer"],
    ["evictions", (cache) => cache.putAll([..."uvwxyz"].map((key) => [key, key])), "loaded"],
  ])("%s within the loader", (_, change, stored) => {
    const cache = new Cache({ maximumSize: 1 });
    cache.putAll(Object.entries({ a: "evicted", b: "b" }));
    expect(cache.get("a", () => (change(cache), "loaded"))).toBe("loaded");
    expect(cache.getIfPresent("a")).toBe(stored);
  });

  test("a Cache refuses the options of a LoadingCache", () => {
    expect(() => new Cache({ refreshAfterWrite: 1 } as any)).toThrow(/got "refreshAfterWrite"/);
  });
});

test("stats are snapshots, which add and subtract", () => {
  const ticker = new FakeTicker();
  const cache = new Cache({ maximumSize: 1, ticker });
  const empty = cache.stats();
  for (const key of "aaab") cache.get(key, () => ticker.advance(3));
  const stats = cache.stats();
  expect(empty).toMatchObject({ requestCount: 0, hitRate: 1, missRate: 0, averageLoadPenalty: 0 });
  expect(stats).toMatchObject({ requestCount: 4, hitRate: 0.5, missRate: 0.5, loadCount: 2, averageLoadPenalty: 3 });
  expect(String(stats.plus(stats))).toBe(
    "CacheStats{hitCount=4, missCount=4, loadSuccessCount=4, loadExceptionCount=0, totalLoadTime=12, evictionCount=2}",
  );
  expect([stats.minus(empty), empty.minus(stats)]).toEqual([stats, empty]);
  expect(() => stats.minus({} as any)).toThrow(/^other must/);
});
