import { inspect } from "node:util";
import fc from "fast-check";
import { BoundType, HashMap, IllegalStateError, NoSuchElementError, Ordering, Range, TreeSet } from "psidium";
import { EqualsTester } from "psidium/testing";
import { describe, expect, test } from "vitest";
import { illegal, reversed } from "./support.js";

const ignoringCase = () => ({ comparator: (a: string, b: string) => a.toLowerCase().localeCompare(b.toLowerCase()) });

class Version {
  constructor(readonly major: number) {}

  compareTo(other: Version) {
    return this.major - other.major;
  }
}

test.each([
  [Range.open(1, 2), "(1..2)"],
  [Range.closed(1n, 2n), "[1..2]"],
  [Range.closedOpen("a", "b"), "[a..b)"],
  [Range.openClosed(false, true), "(false..true]"],
  [Range.lessThan(1), "(-∞..1)"],
  [Range.atMost(new Date(1)), "(-∞..1970-01-01T00:00:00.001Z]"],
  [Range.greaterThan(1), "(1..+∞)"],
  [Range.atLeast(1), "[1..+∞)"],
  [Range.all(), "(-∞..+∞)"],
  [Range.singleton(1), "[1..1]"],
  [Range.encloseAll([3, 1, 7, 5]), "[1..7]"],
  [Range.encloseAll(new TreeSet([3, 1, 7], reversed)), "[7..1]"],
  [Range.closed([1, 2], [1, 3], { comparator: Ordering.natural<number>().lexicographical() }), "[[1, 2]..[1, 3]]"],
])("prints its bounds, case %#", (range, text) => {
  expect(String(range)).toBe(text);
  expect(inspect(new Proxy(range, {}))).toBe(`Range ${text}`);
});

test("tells its bounds", () => {
  const range = Range.openClosed(1, 2);
  expect([range.hasLowerBound(), range.lowerEndpoint(), range.lowerBoundType()]).toEqual([true, 1, BoundType.OPEN]);
  expect([range.hasUpperBound(), range.upperEndpoint(), range.upperBoundType()]).toEqual([true, 2, BoundType.CLOSED]);
  expect([Range.closedOpen(1, 2).lowerBoundType(), Range.closedOpen(1, 2).upperBoundType()]).toEqual([
    "CLOSED",
    "OPEN",
  ]);
  expect([range.containsAll([1.5, 2]), range.containsAll([2, 1])]).toEqual([true, false]);
  const all = Range.all();
  expect([all.hasLowerBound(), all.hasUpperBound()]).toEqual([false, false]);
  for (const method of ["lowerEndpoint", "lowerBoundType", "upperEndpoint", "upperBoundType"]) {
    expect(() => all[method]()).toThrow(IllegalStateError);
  }
});

test("refuses bad arguments", () => {
  expect(() => Range.closed(2, 1)).toThrow(illegal(/lower bound must not be above.*\[2\.\.1\]/));
  expect(() => Range.open(1, 1)).toThrow(illegal(/\(1\.\.1\)/));
  expect(() => Range.atLeast(NaN)).toThrow(illegal(/lower endpoint.*NaN/));
  expect(() => Range.atMost(new Date(NaN))).toThrow(illegal(/upper endpoint.*Invalid Date/));
  expect(() => Range.atLeast(NaN, reversed)).toThrow(illegal(/NaN/));
  expect(() => Range.upTo(1, "open" as any)).toThrow(illegal(/type must be BoundType.*"open"/));
  expect(() => Range.closed(1, 2, { compare: 1 } as any)).toThrow(illegal(/compare/));
  expect(() => Range.all().contains(NaN)).toThrow(illegal(/NaN/));
  expect(() => Range.closed(1, 2).contains(NaN)).toThrow(illegal(/NaN/));
  expect(() => Range.encloseAll([])).toThrow(NoSuchElementError);
  const range: Range<any> = Range.closed(1, 2);
  for (const call of [
    () => Range.closed<any>(1, "2"),
    () => Range.atLeast(null),
    () => Range.atLeast({}),
    () => Range.downTo(1, true as any),
    () => Range.encloseAll([1, undefined]),
    () => range.contains("1"),
    () => range.contains(null),
    () => range.encloses([1, 2] as any),
    () => Range.all().span(null as any),
    () => range.isConnected(Range.closed("a", "b")),
  ]) {
    expect(call).toThrow(expect.objectContaining({ name: "TypeError", message: expect.stringMatching(/must be/) }));
  }
});

test("is a value", () => {
  new EqualsTester()
    .addEqualityGroup(Range.closed(0, 2), Range.closed(-0, 2), Range.closed(0, 2, { comparator: Ordering.natural() }))
    .addEqualityGroup(Range.closedOpen(0, 2))
    .addEqualityGroup(Range.closed(0, 3))
    .addEqualityGroup(Range.closed(0n, 2n))
    .addEqualityGroup(Range.closed("0", "2"))
    .addEqualityGroup(Range.closedOpen(1, 1))
    .addEqualityGroup(Range.openClosed(1, 1))
    .addEqualityGroup(Range.closed(new Date(0), new Date(2)), Range.closed(new Date(0), new Date(2)))
    .addEqualityGroup(Range.atLeast(new Version(1)), Range.atLeast(new Version(1)))
    .addEqualityGroup(Range.atLeast(1))
    .addEqualityGroup(Range.atLeast(1, reversed))
    .addEqualityGroup(Range.atMost("a", ignoringCase()), Range.atMost("A", ignoringCase()))
    .addEqualityGroup(Range.all(), Range.all(reversed))
    .testEquals();
  expect(new HashMap([[Range.closed(1, 2), "found"]]).get(Range.closed(1, 2))).toBe("found");
  expect(Range.closed(-0, 2)).toEqual(Range.closed(0, 2));
  expect(Range.closed(0, 2)).not.toEqual(Range.closedOpen(0, 2));
});

test("shares no date with its caller, and keeps a date's class", () => {
  class Stamp extends Date {}
  const [start, end] = [new Stamp(10), new Date(20)];
  const range = Range.closed(start, end);
  for (const date of [start, end, range.lowerEndpoint(), range.upperEndpoint()]) date.setTime(99);
  expect([range.lowerEndpoint(), range.upperEndpoint()]).toStrictEqual([new Stamp(10), new Date(20)]);
});

test("is used only with ranges of the same order", () => {
  const range = Range.closed(5, 1, reversed);
  expect(() => range.encloses(Range.singleton(3))).toThrow(illegal(/same comparator/));
  expect(() => Range.atLeast(3).span(range)).toThrow(illegal(/same comparator/));
  expect(() => range.span(Range.closed(1, 5, { comparator: (a, b) => a - b }))).toThrow(illegal(/same comparator/));
  expect(Range.closed("a", "F", ignoringCase()).encloses(Range.closed("B", "c", ignoringCase()))).toBe(true);
  expect(Range.all<number>().intersection(range)).toEqual(range);
  expect(range.intersection(Range.all())).toEqual(range);
});

describe("parse", () => {
  test("inverts toString", () => {
    const kinds: [fc.Arbitrary<any>, (text: string) => any][] = [
      [fc.double({ noNaN: true }), Number],
      [fc.bigInt(), BigInt],
      [fc.date({ noInvalidDate: true }), (text) => new Date(text)],
      [fc.string({ unit: fc.constantFrom(..."a[]() \n") }), String],
    ];
    for (const [endpoint, parse] of kinds) {
      fc.assert(
        fc.property(endpoint, endpoint, (a, b) => {
          const [lower, upper] = a <= b ? [a, b] : [b, a];
          const ranges = [
            Range.closedOpen(lower, upper),
            Range.openClosed(lower, upper),
            Range.atMost(a),
            Range.atLeast(a),
          ];
          for (const range of [...ranges, Range.all()]) expect(Range.parse(String(range), parse)).toEqual(range);
        }),
        { numRuns: 30 },
      );
    }
    expect(Range.parse("[5..1]", Number, reversed)).toEqual(Range.closed(5, 1, reversed));
    expect(Range.parse("[a..b...+∞)", String)).toEqual(Range.atLeast("a..b."));
    expect(Range.parse("(-∞...a]", String)).toEqual(Range.atMost(".a"));
  });

  test.each([
    ["1..5", /such as/],
    ["[1, 5)", /such as/],
    ["[1..5) ", /such as/],
    ["[1...5]", /only one/],
    ["[1..2..3]", /only one/],
    ["[..5]", /each endpoint.*""/],
    ["[one..5]", /each endpoint.*"one"/],
    ["[-∞..5]", /each endpoint.*"-∞"/],
    ["[5..1]", /lower bound/],
  ])("refuses %s", (text, message) => {
    expect(() => Range.parse(text, Number)).toThrow(illegal(message));
    expect(() => Range.parse(text, BigInt)).toThrow(illegal(message));
  });

  test("keeps the parser's error as the cause, and checks its arguments", () => {
    expect(() => Range.parse("[1.5..2]", BigInt)).toThrow(expect.objectContaining({ cause: expect.any(SyntaxError) }));
    expect(() => Range.parse("(-∞..+∞)", undefined as any)).toThrow(/parseEndpoint must be a function/);
    expect(() => Range.parse(5 as any, Number)).toThrow(/text must be a string/);
  });
});
