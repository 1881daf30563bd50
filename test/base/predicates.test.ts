import { Optional, Predicates } from "psidium";
import { expect, test } from "vitest";
import { boom } from "../iterate/support.js";

const { alwaysFalse, alwaysTrue, and, compose, containsPattern, equalTo, instanceOf, isIn, isNull, not, notNull, or } =
  Predicates;
const date = new Date(0);
const values = [0, NaN, null, undefined, date, Optional.of(1)];

test.each([
  ["alwaysTrue", alwaysTrue(), values],
  ["alwaysFalse", alwaysFalse(), []],
  ["isNull", isNull(), [null, undefined]],
  ["not notNull", not(notNull()), [null, undefined]],
  ["instanceOf", instanceOf(Date), [date]],
  ["equalTo", equalTo(Optional.of(1)), [Optional.of(1)]],
  ["isIn an array", isIn([NaN, Optional.of(1)]), [NaN, Optional.of(1)]],
  ["isIn a set", isIn(new Set([0])), [0]],
  ["and of none", and(), values],
  ["or of none", or([]), []],
  ["and", and(notNull(), (value) => value.valueOf() === 0), [0, date]],
  ["or of an iterator", or([isNull(), equalTo(0)].values()), [0, null, undefined]],
  ["or that stops early", or(alwaysTrue(), boom), values],
  ["compose", compose(equalTo("null"), String), [null]],
])("%s", (_, predicate, expected) => {
  expect(values.filter(predicate)).toEqual(expected);
});

test("isIn is live, and the list given to and is not", () => {
  const [array, components] = [[], []];
  const [isListed, all] = [isIn(array), and(components)];
  array.push(1);
  components.push(boom);
  expect([isListed(1), all(1)]).toEqual([true, true]);
});

test("containsPattern keeps no position", () => {
  expect(["ba", "ba", "A", "c"].filter(containsPattern(/a/giy))).toEqual(["ba", "ba", "A"]);
  expect(["😀", "ab"].filter(containsPattern("^.$"))).toEqual(["😀"]);
  expect(() => containsPattern("null")(null)).toThrow("text must be a string");
});

test.each([and, or, not, compose, instanceOf, isIn, containsPattern])("$name refuses null", (make) => {
  expect(() => make(null)).toThrow(/must be .*, got null/);
});
