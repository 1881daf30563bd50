import * as psidium from "psidium";
import { expect, test } from "vitest";

test.each([
  ["IllegalArgumentError", RangeError],
  ["IndexOutOfBoundsError", RangeError],
  ["IllegalStateError", Error],
  ["NoSuchElementError", Error],
  ["UnsupportedOperationError", Error],
])("%s has its name, in the stack trace too", (name, base) => {
  const error = new ({ ...psidium })[name]("oops", { cause: 1 });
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
