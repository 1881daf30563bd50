import { inspect } from "node:util";
import fc from "fast-check";
import { CharMatcher, IllegalArgumentError, Splitter, Strings, UnsupportedOperationError } from "psidium";
import { describe, expect, test } from "vitest";
import { character, matcher, text } from "./arbitraries.js";

const comma = Splitter.on(",");
const csv = comma.quotedBy('"');

/** Splits an array of characters. `separatorAt` gives the length of the separator at an index, or 0. */
function modelSplit(characters, separatorAt, { trim, omit, limit }) {
  const cut = (start, end) => {
    while (trim && start < end && trim[1](characters[start])) start++;
    while (trim && start < end && trim[1](characters[end - 1])) end--;
    return characters.slice(start, end).join("");
  };
  const pieces = [];
  for (let start = 0, i = 0; i <= characters.length;) {
    const length = i === characters.length ? 1 : separatorAt(i);
    if (length === 0) {
      i++;
      continue;
    }
    if (!omit || cut(start, i) !== "") {
      if (pieces.length + 1 === limit) return [...pieces, cut(start, characters.length)];
      pieces.push(cut(start, i));
    }
    start = i += length;
  }
  return pieces;
}

const separator = fc.oneof(
  fc
    .string({ unit: character, minLength: 1, maxLength: 2 })
    .map((literal) => [
      literal,
      (all, i) => ([...literal].every((c, j) => all[i + j] === c) ? [...literal].length : 0),
    ]),
  matcher.map(([real, model]) => [real, (all, i) => Number(model(all[i]))]),
  fc.constant([/[ ,]/, (all, i) => Number(" ,".includes(all[i]))]),
);

test("split and splitToList agree with a model under every setting", () => {
  const settings = fc.record(
    { trim: matcher, omit: fc.constant(true), limit: fc.integer({ min: 1, max: 4 }) },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(separator, settings, text, ([on, separatorAt], rules, input) => {
      let splitter = Splitter.on(on);
      if (rules.limit) splitter = splitter.limit(rules.limit);
      if (rules.omit) splitter = splitter.omitEmptyStrings();
      if (rules.trim) splitter = splitter.trimResults(rules.trim[0]);
      const characters = [...input];
      const expected = modelSplit(characters, (i) => separatorAt(characters, i), rules);
      expect(splitter.splitToList(input)).toEqual(expected);
      expect([...splitter.split(input)]).toEqual(expected);
    }),
    { numRuns: 2000 },
  );
});

test.each([
  [Splitter.fixedLength(2), "a😀b", ["a😀", "b"]],
  [Splitter.fixedLength(2), "abcd", ["ab", "cd"]],
  [Splitter.fixedLength(2), "", [""]],
  [Splitter.on(/(?=\d)/), "abc82", ["abc", "8", "2"]],
  [Splitter.on(/(?<=\d)/), "1a2", ["1", "a2"]],
  [Splitter.on(/(?=.)/), "😀😁", ["😀", "😁"]],
  [Splitter.on(/[^a-z]/), "a😀b", ["a", "b"]],
  [Splitter.on("\ude00"), "a😀b\ude00c", ["a😀b", "c"]],
  [Splitter.onPattern("\\p{Lu}"), "aЖb", ["a", "b"]],
  [Splitter.onPattern("\\-"), "a-b", ["a", "b"]],
  [Splitter.on(" ").trimResults().limit(1), " a", ["a"]],
  [csv, 'a,"b,c"', ["a", "b,c"]],
  [csv, '"",""""', ["", '"']],
  [csv, 'a"b,"c,d', ["ab,c", "d"]],
  [csv.trimResults(), ' " a " , b ', [" a ", "b"]],
  [csv.omitEmptyStrings(), 'a,"",b', ["a", "b"]],
  [csv.limit(2), 'a,"b,c",d', ["a", "b,c,d"]],
])("case %#", (splitter, input, pieces) => {
  expect(splitter.splitToList(input)).toEqual(pieces);
  expect([...splitter.split(input)]).toEqual(pieces);
});

test("a RegExp's groups and state play no part", () => {
  const pattern = /(,)/g;
  pattern.lastIndex = 2;
  expect(Splitter.on(pattern).splitToList("a,b")).toEqual(["a", "b"]);
  expect(pattern.lastIndex).toBe(2);
});

test("split is lazy, repeatable, and safe to interleave", () => {
  const [first] = csv.split('a,"never closed');
  expect(first).toBe("a");
  const pieces = Splitter.on(/,/).split("a,bb");
  expect([...pieces].flatMap(() => [...pieces])).toEqual(["a", "bb", "a", "bb"]);
  const iterator = pieces[Symbol.iterator]();
  expect(Array.from(iterator, (piece) => piece + [...pieces].length)).toEqual(["a2", "bb2"]);
  expect(Strings.lenientFormat("%s", pieces)).toBe("[a, bb]");
  expect(inspect(pieces)).toBe("[ 'a', 'bb' ]");
});

describe("quotedBy", () => {
  test("undoes quoting", () => {
    fc.assert(
      fc.property(fc.array(text, { minLength: 1 }), (fields) => {
        const line = fields.map((field) => ` "${field.replaceAll('"', '""')}"\t`).join(",");
        expect(csv.trimResults().splitToList(line)).toEqual(fields);
      }),
    );
  });

  test.each([csv, csv.limit(1)])("gives the index of an unclosed quote", (splitter) => {
    expect(() => splitter.splitToList('"a",b,"c""')).toThrow(/quote that opens at index 6/);
  });
});

describe("withKeyValueSeparator", () => {
  const pairs = csv.withKeyValueSeparator("=");

  test.each([
    [comma.withKeyValueSeparator("="), "b=1,__proto__=2", { b: "1", ["__proto__"]: "2" }],
    [comma.withKeyValueSeparator(Splitter.on("=").trimResults().limit(2)), " a = b=c", { a: "b=c" }],
    [csv.withKeyValueSeparator(Splitter.fixedLength(2)), '"a,bc"', { "a,": "bc" }],
    [pairs, 'a="1,=""",b=""', { a: '1,="', b: "" }],
    [pairs, '"a=1,2"', { a: "1,2" }],
    [csv.omitEmptyStrings().withKeyValueSeparator("="), 'a=1,"",', { a: "1" }],
  ])("case %#", (splitter, input, entries) => expect([...splitter.split(input)]).toEqual(Object.entries(entries)));

  test.each([
    ["a", 'one separator and a value (limit(2) lets a value hold more), got "a"'],
    ["a=1=2", 'got "a=1=2"'],
    ["a=1,a=2", 'each key must be unique, got "a"'],
  ])("refuses %s", (input, message) => expect(() => pairs.split(input)).toThrow(message));
});

test.each([
  [() => Splitter.on(""), IllegalArgumentError],
  [() => Splitter.on(/a*/), IllegalArgumentError],
  [() => Splitter.on(1), TypeError],
  [() => Splitter.onPattern("("), IllegalArgumentError],
  [() => Splitter.fixedLength(0), IllegalArgumentError],
  [() => Splitter.fixedLength(1).quotedBy('"'), UnsupportedOperationError],
  [() => Splitter.on(CharMatcher.any()).quotedBy('"'), IllegalArgumentError],
  [() => comma.quotedBy("\ud83d"), IllegalArgumentError],
  [() => comma.limit(1.5), IllegalArgumentError],
  [() => comma.trimResults(" "), TypeError],
  [() => comma.split(undefined), TypeError],
])("bad input %#", (call, type) => expect(call).toThrow(type));
