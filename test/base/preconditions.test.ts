import { IllegalArgumentError, IllegalStateError, IndexOutOfBoundsError, Preconditions } from "psidium";
import { expect, test, vi } from "vitest";

const { checkArgument, checkElementIndex, checkNotNull, checkPositionIndex, checkPositionIndexes, checkState } =
  Preconditions;

test.each([
  [checkArgument, IllegalArgumentError],
  [checkState, IllegalStateError],
  [checkNotNull, TypeError],
])("%o fills in its message, and only on failure", (check, type) => {
  expect(() => check(null)).toThrow(type);
  expect(() => check(undefined, "bad %s", [1, 2], "x")).toThrow(new type("bad [1, 2] [x]"));
  expect(() => check(null, () => "late")).toThrow(new type("late"));
  const spy = vi.fn(() => "text");
  check(true, spy);
  check(true, "%s", { toString: spy });
  expect(spy).not.toHaveBeenCalled();
});

test("checkNotNull returns falsy values", () => {
  expect([0, "", false, NaN].map((value) => checkNotNull(value))).toEqual([0, "", false, NaN]);
});

test("index checks name the argument, the value and the bounds", () => {
  expect([checkElementIndex(2, 3), checkPositionIndex(3, 3), checkPositionIndexes(0, 3, 3)]).toEqual([2, 3, undefined]);
  expect(() => checkElementIndex(3, 3, "row")).toThrow(
    new IndexOutOfBoundsError("row must be an integer from 0 to 2, got 3"),
  );
  expect(() => checkElementIndex(0, 0)).toThrow("there are none");
  expect(() => checkElementIndex(0, -1)).toThrow(
    new IllegalArgumentError("size must be a non-negative integer, got -1"),
  );
  expect(() => checkPositionIndexes(2, 1, 3)).toThrow(
    new IndexOutOfBoundsError("end must be at least start (2), got 1"),
  );
  expect(() => checkPositionIndexes(-1, 1, 3)).toThrow(IndexOutOfBoundsError);
  for (const index of [0.5, NaN, -1, 4]) expect(() => checkPositionIndex(index, 3)).toThrow(IndexOutOfBoundsError);
  expect(() => checkPositionIndex("1", 3)).toThrow(new TypeError('index must be an integer, got "1"'));
});
