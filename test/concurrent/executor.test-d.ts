import { Executor, type Task } from "psidium";
import { expectTypeOf, test } from "vitest";

test("invokeAll keeps the type of each task's result, as Promise.all does", () => {
  const executor = new Executor({ concurrency: 2 });
  expectTypeOf(executor.invokeAll([async () => Math.random(), (signal) => String(signal.aborted)])).toEqualTypeOf<
    Promise<[number, string]>
  >();
  expectTypeOf(executor.invokeAll([1, 2].map((n) => async () => n))).toEqualTypeOf<Promise<number[]>>();
  expectTypeOf(executor.invokeAll([] as Task<string>[])).toEqualTypeOf<Promise<string[]>>();
  expectTypeOf(executor.invokeAll(new Set<Task<string>>())).toEqualTypeOf<Promise<string[]>>();
});
