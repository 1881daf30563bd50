import { Joiner, UnsupportedOperationError } from "psidium";
import { expect, test } from "vitest";

const joiner = Joiner.on(", ");
const pairs = joiner.withKeyValueSeparator("=");

test.each([
  [joiner, [], ""],
  [joiner, new Set(["", 1, 2n]), ", 1, 2"],
  [joiner, [[1, [null]], { a: new Map([["b", 2]]) }], "[1, [null]], {a={b=2}}"],
  [joiner.skipNulls(), [null, "a", undefined, "b", null], "a, b"],
  [joiner.useForNull("?"), [null, "a", undefined], "?, a, ?"],
  [pairs, { a: 1, b: 2 }, "a=1, b=2"],
  [pairs, new Map([[1, "a"]]), "1=a"],
  [pairs.skipNulls(), { a: null, b: 2 }, "b=2"],
  [pairs.useForNull("?"), [[null, undefined]], "?=?"],
  [joiner.useForNull("-").withKeyValueSeparator(":"), { a: null }, "a:-"],
])("join and appendTo, case %#", (subject, parts, expected) => {
  expect(subject.join(parts)).toBe(expected);
  const target = { text: "", write: (text) => (target.text += text) };
  expect(subject.appendTo(target, parts)).toBe(target);
  expect(target.text).toBe(expected);
});

test("a part that contains itself is printed once", () => {
  const part = [1];
  part.push(part);
  expect(joiner.join([part])).toBe("[1, [Circular]]");
});

test.each([
  [() => joiner.join(["a", null]), TypeError, "without skipNulls or useForNull, got null"],
  [() => pairs.join({ a: undefined }), TypeError, "each value must be neither null nor undefined"],
  [() => joiner.skipNulls().useForNull(""), UnsupportedOperationError, "already has skipNulls"],
  [() => joiner.useForNull("").skipNulls(), UnsupportedOperationError, "already has useForNull"],
  [() => joiner.join(1), TypeError, "parts must be iterable, got 1"],
  [() => joiner.appendTo([], ["a"]), TypeError, "target must be an object with write(text), got []"],
  [() => pairs.join(["ab"]), TypeError, 'each entry must be a [key, value] array, got "ab"'],
  [() => pairs.join(new Date(0)), TypeError, "entries must be a map, an iterable of entries or a plain object"],
])("bad input %#", (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
