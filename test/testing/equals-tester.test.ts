import { Equivalence, IllegalArgumentError, IllegalStateError } from "psidium";
import { EqualsTester, EquivalenceTester, FakeTicker } from "psidium/testing";
import { describe, expect, test } from "vitest";

class Point {
  constructor(public x) {}
  equals(other) {
    return other instanceof Point && other.x === this.x;
  }
  hashCode() {
    return this.x;
  }
  toString() {
    return `(${this.x})`;
  }
}

function testPoints(faults, options?) {
  const point = (x) => Object.assign(new Point(x), faults);
  return new EqualsTester(options).addEqualityGroup(point(1), point(1)).addEqualityGroup(point(2)).testEquals();
}

describe("EqualsTester", () => {
  test("passes a correct class, beside values with no equals", () => {
    expect(() => testPoints({}).addEqualityGroup("a", "a").addEqualityGroup([1]).testEquals()).not.toThrow();
  });

  let counter = 0;
  test.each([
    [
      {
        equals(other) {
          return this === other;
        },
      },
      "(1) [group 1, item 1] must be equal to (1) [group 1, item 2]",
    ],
    [
      {
        equals(other) {
          return this !== other && this.x === other?.x;
        },
      },
      "must be equal to (1) [group 1, item 1]",
    ],
    [
      {
        equals(other) {
          return this.x >= other?.x;
        },
      },
      "(2) [group 2, item 1] must not be equal to (1)",
    ],
    [
      {
        equals(other) {
          return this.x === other.x;
        },
      },
      "with null threw TypeError",
    ],
    [
      {
        equals(other) {
          return other && this.x === other.x;
        },
      },
      "must not be equal to null, got null",
    ],
    [
      {
        equals(other) {
          return `(${this.x})` === String(other);
        },
      },
      'must not be equal to "(1)"',
    ],
    [{ equals: (other) => other != null }, "an object of an unrelated class"],
    [{ hashCode: () => counter++ }, "must be the same each time"],
    [
      {
        hashCode() {
          return (this.hash ??= counter++);
        },
      },
      "must be that of (1) [group 1, item 2]",
    ],
    [{ hashCode: () => "1" }, 'must be a number, got "1"'],
    [{ hashCode: () => NaN }, "must be a number, got NaN"],
    [{ hashCode: undefined }, "requireHashCode: false"],
  ])("catches fault %#", (faults, message) => {
    expect(() => testPoints(faults)).toThrow(message);
  });

  test("can do without hashCode", () => {
    expect(() => testPoints({ hashCode: undefined }, { requireHashCode: false })).not.toThrow();
  });

  test("refuses an empty group, a null item and an empty test", () => {
    const tester = new EqualsTester();
    expect(() => tester.addEqualityGroup()).toThrow(IllegalArgumentError);
    expect(() => tester.addEqualityGroup(1, null)).toThrow(TypeError);
    expect(() => tester.testEquals()).toThrow(IllegalStateError);
  });
});

describe("EquivalenceTester", () => {
  const run = (equivalent, hash) => () =>
    EquivalenceTester.of(Equivalence.of(equivalent, hash)).addEquivalenceGroup(1, 2, 3).addEquivalenceGroup(11).test();
  const sameTens = (a, b) => a < 10 === b < 10;

  test("passes a correct equivalence, and catches each broken law", () => {
    expect(run(sameTens, () => 0)).not.toThrow();
    expect(run(sameTens, (n) => n)).toThrow("the hash of 1 [group 1, item 1] must be that of 2");
    expect(
      run(
        (a, b) => Math.abs(a - b) < 2,
        () => 0,
      ),
    ).toThrow("1 [group 1, item 1] must be equivalent to 3");
    expect(
      run(
        (a, b) => sameTens(a, b) && a < b,
        () => 0,
      ),
    ).toThrow("2 [group 1, item 2] must be equivalent to 1");
    expect(
      run(
        () => true,
        () => 0,
      ),
    ).toThrow("must not be equivalent to 11");
  });

  test("refuses what is no equivalence", () => {
    expect(() => EquivalenceTester.of(undefined)).toThrow(TypeError);
    expect(() => EquivalenceTester.of(sameTens)).toThrow("must be an Equivalence");
  });
});

test("FakeTicker moves only when told, and never backwards", () => {
  const ticker = new FakeTicker();
  expect([ticker.read(), ticker.advance(1.5).read(), ticker.read()]).toEqual([0, 1.5, 1.5]);
  ticker.setAutoIncrementStep(2);
  expect([ticker.read(), ticker.read()]).toEqual([1.5, 3.5]);
  for (const bad of [-1, NaN, Infinity]) expect(() => ticker.advance(bad)).toThrow(IllegalArgumentError);
  expect(() => ticker.advance("1")).toThrow(TypeError);
  expect(ticker.read()).toBe(5.5);
});
