import { readFileSync } from "node:fs";
import { IllegalStateError, ImmutableRangeMap, ImmutableRangeSet, Range, TreeRangeMap, TreeRangeSet } from "psidium";
import { expect, test } from "vitest";
import { illegal } from "./support.js";

const stored = JSON.parse(readFileSync(new URL("../fixtures/ranges.json", import.meta.url), "utf8"));
const throughJSON = (value: unknown) => JSON.parse(JSON.stringify(value));

class Version {
  constructor(readonly major: number) {}

  compareTo(other: Version) {
    return this.major - other.major;
  }

  toJSON() {
    return `v${this.major}`;
  }
}

const ranges = [Range.lessThan(0), Range.singleton(2.5)];
const entries: [Range<number>, unknown][] = [
  [Range.lessThan(0), "ice"],
  [Range.atLeast(0), { state: "water" }],
];

test.each<[string, any, any]>([
  ["integers", Range, Range.closedOpen(1, 5)],
  ["all", Range, Range.all()],
  ["strings", Range, Range.greaterThan("Infinity")],
  ["booleans", Range, Range.atMost(false)],
  ["infinities", Range, Range.closed(-Infinity, Infinity)],
  ["bigints", Range, Range.atLeast(-(2n ** 64n) - 1n)],
  ["dates", Range, Range.lessThan(new Date(Date.UTC(2030, 0, 31, 12, 0, 0, 1)))],
  ["set", TreeRangeSet, new TreeRangeSet(ranges)],
  ["set", ImmutableRangeSet, ImmutableRangeSet.copyOf(ranges)],
  ["map", TreeRangeMap, new TreeRangeMap(entries)],
  ["map", ImmutableRangeMap, ImmutableRangeMap.copyOf(entries)],
])("writes and reads the stored %s", (name, type, value) => {
  expect(throughJSON(value)).toStrictEqual(stored[name]);
  expect(type.fromJSON(stored[name])).toStrictEqual(value);
  expect(type.fromJSON(value.toJSON())).toStrictEqual(value);
});

test("an instance of a class comes back only through reviveEndpoint", () => {
  const range = Range.atLeast(new Version(2));
  const revive = (text: string) => new Version(Number(text.slice(1)));
  expect(range.toJSON()).toStrictEqual(stored.object);
  expect(Range.fromJSON(stored.object, revive)).toStrictEqual(range);
  expect([...TreeRangeSet.fromJSON([stored.object], revive)]).toStrictEqual([range]);
  expect([...TreeRangeMap.fromJSON([[stored.object, 1]], revive)]).toStrictEqual([[range, 1]]);
  expect(() => Range.fromJSON(stored.object)).toThrow(illegal(/json\.lower\.endpoint.*reviveEndpoint/));
});

test("reviveEndpoint sees numbers as numbers, and dates and bigints as strings", () => {
  const seen: unknown[] = [];
  for (const name of ["integers", "infinities", "bigints", "dates"])
    Range.fromJSON(stored[name], (each) => seen.push(each));
  expect(seen).toEqual([1, 5, -Infinity, Infinity, "-18446744073709551617", "2030-01-31T12:00:00.001Z"]);
});

test("plain data comes back by itself, and what JSON would change does not", () => {
  const options = { comparator: () => 0 };
  const restore = (endpoint: unknown) =>
    Range.fromJSON(throughJSON(Range.atLeast(endpoint, options)), undefined, options).lowerEndpoint();
  expect(restore([1, { a: null, b: "c" }])).toEqual([1, { a: null, b: "c" }]);
  expect(restore(NaN)).toBeNaN();
  for (const endpoint of [[new Date(0)], { a: undefined }])
    expect(() => restore(endpoint)).toThrow(illegal(/reviveEndpoint/));
  for (const endpoint of [[Infinity], { a: 1n }, new Map(), new Set(), Symbol("s")]) {
    expect(() => restore(endpoint)).toThrow(IllegalStateError);
  }
});

const from = (lower: unknown) => ({ lower, upper: null });

test.each<[unknown, RegExp]>([
  [null, /json must be a parsed range/],
  [JSON.stringify(stored.all), /json must be a parsed range/],
  [[1, 5], /json must be/],
  [{}, /json\.lower must be null or/],
  [{ lower: null }, /json\.upper must be null or/],
  [{ ...stored.all, step: 2 }, /json must be/],
  [from(1), /json\.lower must be/],
  [from({ endpoint: 1, type: "CLOSED", open: true }), /json\.lower must be/],
  [from({ endpoint: 1, type: "closed" }), /json\.lower\.type.*"closed"/],
  [from({ endpoint: null, type: "OPEN" }), /json\.lower\.endpoint.*null/],
  [from({ endpoint: "1", type: "OPEN", kind: "decimal" }), /json\.lower\.kind.*"decimal"/],
  [from({ endpoint: "", type: "OPEN", kind: "number" }), /Infinity/],
  [from({ endpoint: 1, type: "OPEN", kind: "bigint" }), /digits/],
  [from({ endpoint: "2030-02-30T00:00:00.000Z", type: "OPEN", kind: "date" }), /a date such as/],
  [{ lower: stored.integers.upper, upper: stored.integers.lower }, /lower bound must not be above/],
])("Range.fromJSON refuses %j", (json, message) => {
  expect(() => Range.fromJSON(json)).toThrow(illegal(message));
});

test("malformed sets and maps are refused with the place of the fault", () => {
  for (const type of [TreeRangeSet, TreeRangeMap] as any[]) {
    expect(() => type.fromJSON({})).toThrow(illegal(/json must be a parsed array/));
    expect(() => type.fromJSON([], "Number")).toThrow(/reviveEndpoint must be a function/);
  }
  expect(() => TreeRangeSet.fromJSON([stored.all, from(1)])).toThrow(illegal(/json\[1\]\.lower/));
  expect(() => TreeRangeMap.fromJSON([[from(1), "a"]])).toThrow(illegal(/json\[0\]\[0\]\.lower/));
  for (const item of [stored.all, [stored.all], [stored.all, null]]) {
    expect(() => TreeRangeMap.fromJSON([item])).toThrow(illegal(/json\[0\] must be a \[range, value\]/));
  }
  expect(() => TreeRangeMap.fromJSON([...stored.map, [stored.integers, 1]])).toThrow(illegal(/overlap/));
});
