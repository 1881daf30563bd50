import fc from "fast-check";
import { Futures, IllegalArgumentError } from "psidium";
import { inCompletionOrder, withTimeout } from "psidium/futures";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { deferred, listenerCount, settle, watch } from "./support.js";

describe("inCompletionOrder", () => {
  test("follows any order of completion, with failures that are read late", async () => {
    await fc.assert(
      fc.asyncProperty(fc.scheduler(), fc.array(fc.boolean()), async (scheduler, failures) => {
        const expected: unknown[] = [];
        const inputs = failures.map(async (fails, i) => {
          await scheduler.schedule(Promise.resolve());
          expected.push(fails ? { status: "rejected", reason: i } : { status: "fulfilled", value: i });
          if (fails) throw i;
          return i;
        });
        const results = Futures.inCompletionOrder(inputs.values());
        await scheduler.waitIdle();
        await settle();
        expect(await Promise.allSettled(results)).toEqual(expected);
      }),
    );
  });

  test("takes plain values, and refuses what is not iterable", async () => {
    expect(await inCompletionOrder([deferred().promise, 1])[0]).toBe(1);
    expect(() => inCompletionOrder(1 as never)).toThrow(/promises must be iterable/);
  });
});

describe("withTimeout", () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => {
    const timers = vi.getTimerCount();
    vi.useRealTimers();
    expect(timers).toBe(0);
  });

  test("passes an outcome on, and leaves nothing behind", async () => {
    const { signal } = new AbortController();
    expect(await withTimeout(Promise.resolve(1), 0, { signal })).toBe(1);
    expect(await withTimeout(() => 2, Infinity)).toBe(2);
    await expect(withTimeout(Promise.reject("failed"), 10, { signal })).rejects.toBe("failed");
    await expect(withTimeout(() => JSON.parse("{"), 10, { signal })).rejects.toThrow(SyntaxError);
    expect(listenerCount(signal)).toBe(0);
  });

  test.each([10, 2 ** 31, 2 ** 33 + 5])("fails after exactly %d ms, and aborts the work", async (timeout) => {
    const work = deferred();
    let handed!: AbortSignal;
    const result = watch(withTimeout((signal) => ((handed = signal), work.promise), timeout));
    await vi.advanceTimersByTimeAsync(timeout - 1);
    expect([result.state, handed.aborted]).toEqual(["pending", false]);
    await vi.advanceTimersByTimeAsync(1);
    expect(result.reason).toMatchObject({ name: "TimeoutError", message: `timed out after ${timeout} ms` });
    expect(handed.reason).toBe(result.reason);
    work.reject(new Error("too late to matter"));
  });

  test("gives up when its signal aborts", async () => {
    const controller = new AbortController();
    const result = withTimeout(deferred().promise, 10, { signal: controller.signal });
    controller.abort("stop");
    await expect(result).rejects.toBe("stop");
    await expect(withTimeout(Promise.reject("unseen"), 10, { signal: controller.signal })).rejects.toBe("stop");
  });

  test("refuses bad arguments", async () => {
    for (const timeout of [-1, NaN]) await expect(withTimeout(() => 1, timeout)).rejects.toThrow(IllegalArgumentError);
    await expect(withTimeout(null as never, 1)).rejects.toThrow(/work must be a promise or a function/);
  });
});
