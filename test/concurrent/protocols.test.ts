import { inspect } from "node:util";
import { BlockingQueue, CountDownLatch, Executor, RateLimiter } from "psidium";
import { expect, test } from "vitest";
import { deepProxy } from "../support/deep-proxy.js";

test("behind a deep Proxy, leaving a loop over a queue loses no element", async () => {
  const queue = deepProxy(new BlockingQueue<number>());
  const iterator = queue.values();
  const waiting = iterator.next();
  await iterator.return!();
  queue.offer(1);
  expect([await waiting, queue.poll()]).toEqual([{ value: undefined, done: true }, 1]);
});

test("printing shows the state, not the internals", () => {
  const executor = new Executor({ concurrency: 4 });
  void executor.submit(() => new Promise(() => {}));
  for (const [subject, text] of [
    [new RateLimiter(5), "RateLimiter[stableRate=5.0qps]"],
    [new RateLimiter(0.01), "RateLimiter[stableRate=0.01qps]"],
    [new CountDownLatch(2), "CountDownLatch[count=2]"],
    [executor, "Executor[concurrency=4, running=1, shutdown=false]"],
  ] as const) {
    expect([String(subject), inspect(subject)]).toEqual([text, text]);
  }
});

test("a queue's JSON is its elements, in the order in which they would leave", () => {
  const queue = new BlockingQueue<number>({ comparator: (a, b) => a - b });
  for (const n of [3, 1, 2]) queue.offer(n);
  expect(JSON.stringify(queue)).toBe("[1,2,3]");
});
