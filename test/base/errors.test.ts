import * as psidium from "psidium";
import { expect, test } from "vitest";

test.each([
  ["IllegalArgumentError", RangeError],
  ["IndexOutOfBoundsError", RangeError],
  ["IllegalStateError", Error],
  ["NoSuchElementError", Error],
  ["UnsupportedOperationError", Error],
])("%s has its name, in the stack trace too", (name, base) => {
  const error = new psidium[name]("oops", { cause: 1 });
  expect(error).toBeInstanceOf(base);
  expect([error.name, error.cause, error.stack.split("\n")[0]]).toEqual([name, 1, `${name}: oops`]);
});

const cyclic = {};
cyclic.self = cyclic;

test.each([
  [7n, "7n"],
  [Symbol("s"), "Symbol(s)"],
  [Math.max, "function max"],
  [[1, "a"], '[1,"a"]'],
  [{ a: 1 }, '{"a":1}'],
  [Object.create(null), "an object"],
  [cyclic, "an object"],
  ["x".repeat(1000), `"${"x".repeat(79)}…`],
])("a message shows the bad value %#", (value, shown) => {
  expect(() => psidium.Splitter.fixedLength(value)).toThrow(
    new TypeError(`length must be a positive integer, got ${shown}`),
  );
});

test("a bare signal is refused in place of options", async () => {
  expect(() => new psidium.TreeMap([], AbortSignal.abort())).toThrow(TypeError);
  await expect(new psidium.CountDownLatch(0).await(AbortSignal.abort())).rejects.toThrow(
    "options must be an object such as { signal }, got [object AbortSignal]",
  );
});

test("a message shows a date in ISO 8601", () => {
  expect(() => psidium.CharMatcher.is(new Date(1))).toThrow("got 1970-01-01T00:00:00.001Z");
  expect(() => psidium.CharMatcher.is(new Date(NaN))).toThrow("got Invalid Date");
});
