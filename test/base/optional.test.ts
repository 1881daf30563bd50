import { inspect } from "node:util";
import { IllegalStateError, Optional } from "psidium";
import { EqualsTester } from "psidium/testing";
import { expect, test } from "vitest";
import { boom } from "../iterate/support.js";

const absent = Optional.absent();

test.each([0, "", false, NaN])("%o is present", (value) => {
  const optional = Optional.fromNullable(value);
  expect(optional.isPresent()).toBe(true);
  const answers = [optional.get(), optional.or(1), optional.orElseGet(boom), optional.orNull(), ...optional.asSet()];
  expect(answers).toEqual([value, value, value, value, value]);
  expect(optional.orOptional(Optional.of(1))).toBe(optional);
  expect(optional.transform((held) => [held]).get()).toEqual([value]);
});

test.each([null, undefined])("%o is absent, and refused where a value is due", (nothing) => {
  expect(Optional.fromNullable(nothing)).toBe(absent);
  const present = Optional.of(1);
  for (const call of [
    () => Optional.of(nothing),
    () => present.or(nothing),
    () => present.orOptional(nothing),
    () => present.transform(() => nothing),
    () => absent.orElseGet(() => nothing),
    () => absent.transform(nothing),
    () => [...Optional.presentInstances([nothing])],
  ]) {
    expect(call).toThrow(/must be .*, got (null|undefined)/);
  }
});

test("the absent one falls back", () => {
  expect(() => absent.get()).toThrow(IllegalStateError);
  expect([absent.or(boom), absent.orElseGet(() => 2), absent.orNull(), absent.asSet().size]).toEqual([
    boom,
    2,
    null,
    0,
  ]);
  expect([absent.orOptional(Optional.of(1)).get(), absent.transform(boom)]).toEqual([1, absent]);
});

test("presentInstances can be read again", () => {
  const present = Optional.presentInstances([Optional.of(1), absent, Optional.of(0)]);
  expect([...present, ...present]).toEqual([1, 0, 1, 0]);
});

test("is a value", () => {
  new EqualsTester()
    .addEqualityGroup(absent)
    .addEqualityGroup(Optional.of(0), Optional.of(-0))
    .addEqualityGroup(Optional.of(NaN), Optional.of(NaN))
    .addEqualityGroup(Optional.of(Optional.of(0)), Optional.of(Optional.of(0)))
    .testEquals();
  expect([absent, Optional.of(["a"])].map(String)).toEqual(["Optional.absent()", "Optional.of([a])"]);
  expect(inspect([absent, Optional.of("a")])).toBe("[ Optional.absent(), Optional.of('a') ]");
  expect(inspect(Optional.of([[[[1]]]]), { depth: null })).toContain("1");
});
