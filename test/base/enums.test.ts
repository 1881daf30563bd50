import { Enums, IllegalArgumentError, Optional } from "psidium";
import { expect, test } from "vitest";
import { collectGarbage } from "../iterate/support.js";

enum Numeric {
  ZERO,
  BELOW = -1,
  HALF = 0.5,
  NONE = ZERO,
}
enum Words {
  A = "B",
  B = "A",
  EMPTY = "",
}
enum Mixed {
  NO = 0,
  NAME = "NO",
  DIGIT = "0",
}
enum Merged {
  ONLY,
}
namespace Merged {
  export function parse() {}
}

test.each([
  [Numeric, ["ZERO", "BELOW", "HALF", "NONE"], [0, -1, 0.5]],
  [Words, ["A", "B", "EMPTY"], ["B", "A", ""]],
  [Mixed, ["NO", "NAME", "DIGIT"], [0, "NO", "0"]],
  [Merged, ["ONLY"], [0]],
  [{ 404: "missing", ON: true }, ["404", "ON"], ["missing", true]],
  [{ MIN: Math.min }, ["MIN"], [Math.min]],
  [{}, [], []],
])("sees the members of %o, and nothing else", (enumObject, names, values) => {
  expect([Enums.names(enumObject), Enums.values(enumObject)]).toEqual([names, values]);
  expect(values.map((value) => Enums.nameOf(enumObject, value))).toEqual(names.slice(0, values.length));
  for (const name of names) {
    expect(Enums.valueOf(enumObject, name)).toBe(enumObject[name]);
    expect(Enums.getIfPresent(enumObject, name)).toEqual(Optional.of(enumObject[name]));
  }
  for (const name of ["0", "-1", "0.5", "constructor", "__proto__", "toString", "parse", "zero"]) {
    expect(Enums.getIfPresent(enumObject, name)).toBe(Optional.absent());
    expect(() => Enums.valueOf(enumObject, name)).toThrow(IllegalArgumentError);
  }
});

test("errors say what is allowed", () => {
  expect(() => Enums.valueOf(Words, "C")).toThrow('name must be one of [A, B, EMPTY], got "C"');
  expect(() => Enums.nameOf(Mixed, 1)).toThrow('value must be one of [0, "NO", "0"], got 1');
  expect(() => Enums.nameOf(Mixed, null)).toThrow(TypeError);
  expect(() => Enums.getIfPresent(Numeric, 0)).toThrow("name must be a string, got 0");
  for (const bad of [null, "Color", ["A"], new Map()])
    expect(() => Enums.stringConverter(bad)).toThrow("enumObject must be");
});

test("stringConverter works both ways", () => {
  const converter = Enums.stringConverter(Numeric);
  const converted = converter.convertAll(["NONE", "HALF"]);
  expect([...converted, ...converter.reverse().convertAll(converted)]).toEqual([0, 0.5, "ZERO", "HALF"]);
  expect(converter.reverse().reverse()).toBe(converter);
  expect(() => converter.convertAll(1)).toThrow("values must be iterable");
});

test("reads an enum once, hands out copies, and lets it be collected", async () => {
  let scans = 0;
  const reference = new WeakRef(new Proxy({ A: 1 }, { ownKeys: (target) => (scans++, Reflect.ownKeys(target)) }));
  Enums.names(reference.deref()).pop();
  expect([Enums.names(reference.deref()), Enums.valueOf(reference.deref(), "A"), scans]).toEqual([["A"], 1, 1]);
  await collectGarbage();
  expect(reference.deref()).toBeUndefined();
});
