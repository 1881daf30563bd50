import { inspect } from "node:util";
import { IllegalStateError, Stopwatch, Ticker } from "psidium";
import { FakeTicker } from "psidium/testing";
import { expect, test } from "vitest";

test("adds up the stretches in which it runs", () => {
  const ticker = new FakeTicker();
  const stopwatch = Stopwatch.createUnstarted(ticker);
  const after = (milliseconds) => ticker.advance(milliseconds) && [stopwatch.elapsed(), stopwatch.isRunning()];
  expect(after(1)).toEqual([0, false]);
  expect(() => stopwatch.stop()).toThrow(IllegalStateError);
  expect(stopwatch.start() && after(2)).toEqual([2, true]);
  expect(() => stopwatch.start()).toThrow(IllegalStateError);
  expect(stopwatch.stop() && after(4)).toEqual([2, false]);
  expect(stopwatch.start() && after(8)).toEqual([10, true]);
  expect(inspect(stopwatch)).toBe("Stopwatch { 10.00 ms, running }");
  expect(stopwatch.reset() && after(16)).toEqual([0, false]);
  expect(inspect(stopwatch)).toBe("Stopwatch { 0.000 ns, stopped }");
});

test.each([
  [0.000_998, "998.0 ns"],
  [0.001_234, "1.234 μs"],
  [999.99, "1000 ms"],
  [5000, "5.000 s"],
  [90_000, "1.500 min"],
  [9_000_000, "2.500 h"],
  [626_400_000, "7.250 d"],
])("prints %d ms as %s", (milliseconds, text) => {
  const ticker = new FakeTicker();
  const stopwatch = Stopwatch.createStarted(ticker);
  ticker.advance(milliseconds);
  expect(stopwatch.toString()).toBe(text);
});

test("reads the system's clock by default", () => {
  const before = Ticker.systemTicker().read();
  const elapsed = Stopwatch.createStarted().elapsed();
  expect(elapsed).toBeGreaterThanOrEqual(0);
  expect(elapsed).toBeLessThanOrEqual(performance.now() - before);
  expect(() => Stopwatch.createStarted(null)).toThrow("ticker must be a Ticker");
});
