import { LRUCache } from "lru-cache";
import { LRUMap } from "mnemonist";
import pLimit from "p-limit";
import { BlockingQueue, Cache, Equivalence, Executor, LoadingCache } from "psidium";
import { RECENCY_TRACES, scans, zipf } from "../cache-traces.js";
import { gcideLines } from "../data.js";
import type { Area, Run, Workload } from "../workload.js";

const ENTRIES = 2000;
const TASKS = 100_000;
const HOUR = 3_600_000;

function words(): string[] {
  return gcideLines().flatMap((line) => line.match(/[A-Za-z]+/g) ?? []);
}

function over<T>(input: () => T, work: (input: T) => ReturnType<Run>): () => Run {
  return () => {
    const prepared = input();
    return () => work(prepared);
  };
}

/** `target` is a ratio to the hit rate of LRU. */
function hitRate(name: string, trace: () => unknown[], target?: number): Workload {
  return {
    name: `hit rate on ${name}`,
    unit: "%",
    higherIsBetter: true,
    target,
    contenders: {
      psidium: over(trace, (keys) => {
        const cache = new Cache<unknown, true>({ maximumSize: ENTRIES });
        for (const key of keys) if (!cache.getIfPresent(key)) cache.put(key, true);
        return { value: 100 * cache.stats().hitRate, checksum: keys.length };
      }),
      LRU: over(trace, (keys) => {
        const cache = new LRUMap<unknown, true>(ENTRIES);
        let hits = 0;
        for (const key of keys) {
          if (cache.get(key)) hits++;
          else cache.set(key, true);
        }
        return { value: (100 * hits) / keys.length, checksum: keys.length };
      }),
    },
  };
}

function sumOfLengths(cache: Cache<string, number>, keys: string[]): number {
  let sum = 0;
  for (const key of keys) {
    let length = cache.getIfPresent(key);
    if (length === undefined) cache.put(key, (length = key.length));
    sum += length;
  }
  return sum;
}

function peerSumOfLengths(cache: LRUMap<string, number> | LRUCache<string, number>, keys: string[]): number {
  let sum = 0;
  for (const key of keys) {
    let length = cache.get(key);
    if (length === undefined) cache.set(key, (length = key.length));
    sum += length;
  }
  return sum;
}

async function sumInTurn(keys: string[], get: (key: string) => Promise<number | undefined>): Promise<number> {
  let sum = 0;
  for (const key of keys) sum += (await get(key))!;
  return sum;
}

async function sumOfTasks(submit: (task: () => Promise<number>) => Promise<number>): Promise<number> {
  const results = await Promise.all(Array.from({ length: TASKS }, (_, i) => submit(async () => i)));
  return results.reduce((sum, result) => sum + result);
}

function getOrPut(name: string, input: () => string[], target?: number): Workload {
  return {
    name: `get-or-put on ${name}`,
    target,
    contenders: {
      psidium: over(input, (keys) => sumOfLengths(new Cache({ maximumSize: ENTRIES }), keys)),
      mnemonist: over(input, (keys) => peerSumOfLengths(new LRUMap(ENTRIES), keys)),
      "lru-cache": over(input, (keys) => peerSumOfLengths(new LRUCache({ max: ENTRIES }), keys)),
    },
  };
}

const urls = (): string[] => words().map((word) => ["https://example.org/dictionary/entries", word].join("/"));
const someWords = (): string[] => words().slice(0, 200_000);

export const workloads: Workload[] = [
  // 50% against LRU's 41.1%, and 75.5% against 72.5%.
  hitRate("Zipf(0.9)", zipf, 1.217),
  hitRate("words", words, 1.041),
  hitRate("popular keys between scans", scans),
  // LRU stays under 80% on each, so 0.975 of its rate is within two points.
  ...Object.entries(RECENCY_TRACES).map(([name, trace]) => hitRate(`recency: ${name}`, trace, 0.975)),
  getOrPut("words", words, 1),
  getOrPut("URLs", urls),
  {
    name: "get-or-put with expiry",
    contenders: {
      psidium: over(words, (keys) => sumOfLengths(new Cache({ maximumSize: ENTRIES, expireAfterWrite: HOUR }), keys)),
      // By default lru-cache reuses a reading of the clock until a timer fires, and so can return what has expired.
      "lru-cache": over(words, (keys) =>
        peerSumOfLengths(new LRUCache({ max: ENTRIES, ttl: HOUR, ttlResolution: 0 }), keys),
      ),
    },
  },
  {
    name: "asynchronous loads",
    contenders: {
      psidium: over(someWords, (keys) => {
        const cache = new LoadingCache({ maximumSize: ENTRIES, loader: async (key: string) => key.length });
        return sumInTurn(keys, (key) => cache.get(key));
      }),
      "lru-cache": over(someWords, (keys) => {
        const cache = new LRUCache<string, number>({ max: ENTRIES, fetchMethod: async (key) => key.length });
        return sumInTurn(keys, (key) => cache.fetch(key));
      }),
    },
  },
  {
    name: "100,000 tasks, 8 at a time",
    target: 1,
    contenders: {
      psidium: () => () => {
        const executor = new Executor({ concurrency: 8 });
        return sumOfTasks((task) => executor.submit(task));
      },
      "p-limit": () => () => sumOfTasks(pLimit(8)),
    },
  },
];

function mixedKeys(): {}[] {
  return Array.from({ length: 30_000 }, (_, i) => [i % 700, `k${i % 900}`, { i }, (i % 500) + 0.5][i % 4]);
}

function mixPeer(cache: LRUMap<{}, {}> | LRUCache<{}, {}>): void {
  for (const key of mixedKeys()) if (cache.get(key) === undefined) cache.set(key, key);
}

export const mixers: Area["mixers"] = {
  async psidium() {
    const options = [{}, { expireAfterAccess: HOUR, removalListener() {} }, { equivalence: Equivalence.deep() }];
    for (const extra of options) {
      const cache = new Cache<{}, {}>({ maximumSize: 500, ...extra });
      for (const key of mixedKeys()) if (cache.getIfPresent(key) === undefined) cache.put(key, key);
    }
    const loading = new LoadingCache({ maximumSize: 500, loader: (key: {}) => key });
    const queue = new BlockingQueue<{}>({ capacity: 1 });
    for (const key of mixedKeys().slice(0, 5000)) await Promise.all([queue.take(), queue.put(await loading.get(key))]);
  },
  mnemonist: () => mixPeer(new LRUMap(500)),
  "lru-cache": () => mixPeer(new LRUCache({ max: 500 })),
};
