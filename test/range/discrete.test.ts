import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import {
  BoundType,
  ContiguousSet,
  DiscreteDomain,
  ImmutableRangeSet,
  ImmutableSortedSet,
  NoSuchElementError,
  Range,
  TreeRangeMap,
  TreeRangeSet,
  TreeSet,
} from "psidium";
import { EqualsTester, IteratorTester } from "psidium/testing";
import { describe, expect, test } from "vitest";
import { testReadOnlySet } from "../support/set-contract.js";
import { illegal, lineOf, reversed } from "./support.js";

const integers = DiscreteDomain.integers();
const bigints = DiscreteDomain.bigints();
const MAX = Number.MAX_SAFE_INTEGER;
const DAY = 86_400_000;
const day = (n: number) => new Date(n * DAY);

class Days extends DiscreteDomain<Date> {
  next = (date: Date) => new Date(+date + DAY);
  previous = (date: Date) => new Date(+date - DAY);
  distance = (start: Date, end: Date) => (+end - +start) / DAY;
  override floor = (date: Date) => day(Math.floor(+date / DAY));
}

/** The digits from 9 down to 0. */
class Countdown extends DiscreteDomain<number> {
  next = (n: number) => (n === 0 ? undefined : n - 1);
  previous = (n: number) => (n === 9 ? undefined : n + 1);
  distance = (start: number, end: number) => start - end;
}

describe("DiscreteDomain", () => {
  test("steps through the safe integers and the bigints", () => {
    expect([integers.next(1), integers.previous(1), integers.distance(5, 2), integers.offset(5, -2)]).toEqual([
      2, 0, -3, 3,
    ]);
    expect([integers.next(MAX), integers.previous(-MAX), integers.minValue(), integers.maxValue()]).toEqual([
      undefined,
      undefined,
      -MAX,
      MAX,
    ]);
    expect([bigints.next(1n), bigints.previous(1n), bigints.distance(5n, 2n), bigints.offset(5n, -2)]).toEqual([
      2n,
      0n,
      -3,
      3n,
    ]);
    expect([integers, bigints].map(String)).toEqual(["DiscreteDomain.integers()", "DiscreteDomain.bigints()"]);
    expect(() => bigints.minValue()).toThrow(NoSuchElementError);
    expect(() => bigints.maxValue()).toThrow(NoSuchElementError);
  });

  test("refuses what is not in it", () => {
    expect(() => integers.next(1.5)).toThrow(illegal(/1\.5/));
    expect(() => integers.offset(MAX, 1)).toThrow(illegal(/within the domain/));
    expect(() => new Countdown().offset(2, 3)).toThrow(illegal(/within the domain/));
    expect(() => Range.closed<any>(1n, 2n).canonical(integers)).toThrow(/must be a number, got 1n/);
    expect(() => Range.closed<any>(1, 2).canonical(bigints)).toThrow(/must be a bigint, got 1/);
    expect(() => new TreeRangeSet().canonical({} as any)).toThrow(/domain must be a DiscreteDomain/);
  });
});

describe("canonical", () => {
  test.each<[Range<any>, DiscreteDomain<any>, string]>([
    [Range.openClosed(0, 3), integers, "[1..4)"],
    [Range.open(3, 4), integers, "[4..4)"],
    [Range.closed(-0.5, 3.5), integers, "[0..4)"],
    [Range.all(), integers, `[${-MAX}..+∞)`],
    [Range.closed(-Infinity, Infinity), integers, `[${-MAX}..+∞)`],
    [Range.closed(0, MAX), integers, "[0..+∞)"],
    [Range.greaterThan(MAX), integers, `[${MAX}..${MAX})`],
    [Range.atMost(4n), bigints, "(-∞..5)"],
    [Range.closed(8, 5, reversed), new Countdown(), "[8..4)"],
    [Range.closed(day(0.5), day(1.5)), new Days(), "[1970-01-02T00:00:00.000Z..1970-01-03T00:00:00.000Z)"],
  ])("of %s", (range, domain, text) => {
    expect(String(range.canonical(domain))).toBe(text);
    expect(String(range.canonical(domain).canonical(domain))).toBe(text);
  });

  test("of a set or a map is a copy that joins neighbours and drops what holds no value", () => {
    const ranges = [Range.closed(1, 2), Range.closed(3, 4), Range.closed(5, 6), Range.open(8, 9)];
    const set = new TreeRangeSet(ranges);
    const map = new TreeRangeMap(ranges.map((range, i) => [range, i < 2 ? "a" : "b"]));
    const copies = [set.canonical(integers), map.canonical(integers)];
    expect(copies.map(String)).toEqual(["[[1..7)]", "{[1..5)=a, [5..7)=b}"]);
    for (const copy of copies) copy.clear();
    expect([set.asRanges().size, map.asMapOfRanges().size]).toEqual([4, 4]);
  });
});

testReadOnlySet("asSet", {
  make: (elements) => ImmutableRangeSet.unionOf(elements.map((n) => Range.singleton(n))).asSet(integers),
  elements: [4, -3, 9, 0, 20],
  order: (a, b) => a - b,
});

test("asSet and its nested views agree with an ImmutableSortedSet", () => {
  const { rangeOf, cells } = lineOf(12);
  const probe = fc.integer({ min: -8, max: 32 }).map((n) => n / 2);
  const narrowing = fc.tuple(fc.constantFrom("headSet", "tailSet", "descendingSet"), probe, fc.boolean());
  fc.assert(
    fc.property(fc.array(cells), fc.array(narrowing, { maxLength: 3 }), (holes, narrowings) => {
      const short = holes.map(([from, to]) => rangeOf([from, Math.min(to, from + 4)]));
      const ranges = ImmutableRangeSet.of(Range.closed(-2, 14)).difference(short);
      let set: any = ranges.asSet(integers);
      let model: any = ImmutableSortedSet.copyOf([...ContiguousSet.closed(-2, 14)].filter((n) => ranges.contains(n)));
      for (const [method, ...args] of narrowings) [set, model] = [set[method](...args), model[method](...args)];
      const answers = (subject) => [
        [[...subject], subject.size, subject.hashCode(), subject.comparator()(1, 2)],
        Array.from({ length: 41 }, (_, i) => [
          subject.at(i - 20),
          ...["has", "lower", "floor", "ceiling", "higher", "rank"].map((method) => subject[method](i / 2 - 4)),
        ]),
      ];
      assert.deepStrictEqual(answers(set), answers(model));
    }),
  );
});

describe("ContiguousSet", () => {
  test("has the values of the range", () => {
    expect([...ContiguousSet.closedOpen(1, 4)]).toEqual([1, 2, 3]);
    expect([...ContiguousSet.create(Range.greaterThan(MAX), integers)]).toEqual([]);
    expect([...ContiguousSet.create(Range.lessThan(-MAX), integers)]).toEqual([]);
    const countdown = ContiguousSet.create(Range.openClosed(5, 0, reversed), new Countdown());
    expect([[...countdown], countdown.at(1), countdown.at(-2), countdown.rank(1)]).toEqual([[4, 3, 2, 1, 0], 3, 1, 3]);
    expect(countdown.union(new Set([9]))).toEqual(new TreeSet([0, 1, 2, 3, 4, 9], reversed));
    new IteratorTester({
      steps: 4,
      features: ["return"],
      expectedElements: [1, 2],
      newTargetIterator: () => ContiguousSet.closed(1, 2).values(),
    }).test();
  });

  test("shares no date with its caller", () => {
    const days = ContiguousSet.create(Range.closed(day(1), day(3)), new Days());
    const from = day(2);
    const tail = days.tailSet(from);
    for (const date of [from, days.first(), days.last(), days.floor(day(9))!, ...days]) date.setTime(0);
    expect([[...days], [...tail]]).toEqual([[1, 2, 3].map(day), [2, 3].map(day)]);
  });

  test("can be far too large to list", () => {
    const all = ContiguousSet.create(Range.all<number>(), integers);
    expect([all.first(), all.last(), all.at(-2), all.descendingSet().rank(MAX - 5)]).toEqual([-MAX, MAX, MAX - 1, 5]);
    expect([all.has(7), all.has(7.5), all.subSet(0, 1e15).size]).toEqual([true, false, 1e15]);
    expect(all.equals(ContiguousSet.closed(-MAX, MAX))).toBe(true);
    assert.deepStrictEqual(all, ContiguousSet.closed(-MAX, MAX));
    assert.notDeepStrictEqual(all, ContiguousSet.closed(-MAX, 0));
    expect(inspect(all)).toMatch(/^ContiguousSet\(\d+\) \{[^]*and more$/);
    const huge = ContiguousSet.create(Range.closedOpen(0n, 2n ** 128n), bigints);
    expect([huge.last(), huge.higher(2n ** 100n)]).toEqual([2n ** 128n - 1n, 2n ** 100n + 1n]);
  });

  test("gives and prints its range", () => {
    const set = ContiguousSet.create(Range.open(0, 4), integers);
    expect([set, set.headSet(3), set.headSet(0), set.descendingSet()].map(String)).toEqual([
      "[1..3]",
      "[1..2]",
      "[]",
      "[[1..3]]",
    ]);
    expect(set.range(BoundType.OPEN, BoundType.CLOSED)).toEqual(Range.openClosed(0, 3));
    expect(ContiguousSet.closed(-MAX, MAX).range(BoundType.OPEN, BoundType.OPEN)).toEqual(Range.all());
    expect(() => set.headSet(0).range()).toThrow(NoSuchElementError);
  });

  test("is a value", () => {
    const joined = ImmutableRangeSet.copyOf([Range.closed(1, 2), Range.singleton(3)]).asSet(integers);
    new EqualsTester()
      .addEqualityGroup(
        ContiguousSet.closed(1, 3),
        ContiguousSet.closed(1, 3).descendingSet(),
        joined,
        ImmutableSortedSet.of(1, 2, 3),
      )
      .addEqualityGroup(ContiguousSet.closed(1, 4))
      .addEqualityGroup(ContiguousSet.closedOpen(1, 1), ContiguousSet.closedOpen(2, 2))
      .testEquals();
  });

  test("refuses bad arguments", () => {
    expect(() => ContiguousSet.create(Range.atLeast(1n), bigints)).toThrow(illegal(/bounded.*\[1\.\.\+∞\)/));
    expect(() => ImmutableRangeSet.of(Range.atMost(1n)).asSet(bigints)).toThrow(illegal(/bounded/));
    expect(() => ContiguousSet.create(Range.closed<any>("a", "b"), integers)).toThrow(TypeError);
    expect(() => ContiguousSet.closed(1, 2.5)).toThrow(illegal(/upper must be an integer/));
    expect(() => ContiguousSet.closed(1, 2).has(NaN)).toThrow(illegal(/NaN/));
  });
});
