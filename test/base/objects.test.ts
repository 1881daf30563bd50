import fc from "fast-check";
import { Objects } from "psidium";
import { expect, test } from "vitest";

class Point {
  constructor(
    readonly x,
    readonly y,
  ) {}
  equals(other) {
    return other instanceof Point && other.x === this.x && other.y === this.y;
  }
  hashCode() {
    return Objects.hashCode(this.x, this.y);
  }
}

test("equal is SameValueZero, or equals where there is a hashCode too", () => {
  const lenient = { equals: () => true };
  expect([Objects.equal(NaN, NaN), Objects.equal(0, -0), Objects.equal(new Point(1, 2), new Point(1, 2))]).toEqual([
    true,
    true,
    true,
  ]);
  for (const [a, b] of [
    [null, undefined],
    [1, "1"],
    [[], []],
    [lenient, { ...lenient }],
    [new Point(1, 2), new Point(2, 1)],
  ]) {
    expect(Objects.equal(a, b)).toBe(false);
  }
});

test("equal values have one 32-bit hash", () => {
  expect(Objects.hashCode(0, NaN, new Point(1, 2.5))).toBe(Objects.hashCode(-0, 0 / 0, new Point(1, 2.5)));
  fc.assert(
    fc.property(fc.oneof(fc.anything({ withBigInt: true }), fc.constantFrom(Symbol("s"), Math.max)), (value) => {
      expect(Objects.hashCode(value)).toBe(Objects.hashCode(value) | 0);
    }),
  );
});

test("a grid of small coordinates hardly collides", () => {
  const hashes = new Set(Array.from({ length: 90_000 }, (_, i) => Objects.hashCode(i % 300, Math.floor(i / 300))));
  expect(hashes.size).toBeGreaterThan(89_000);
});
