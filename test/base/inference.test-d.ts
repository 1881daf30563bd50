import { Enums, Equivalence, Optional, Ordering, type Predicate, Predicates, Suppliers } from "psidium";
import { expectTypeOf, test } from "vitest";

enum Color {
  RED,
  GREEN,
}
enum Mixed {
  NO = 0,
  YES = "yes",
}
enum Merged {
  A,
}
namespace Merged {
  export function parse(): void {}
}
const Size = { SMALL: "s", 2: 20 } as const;

declare const values: (string | number | Date | null | undefined)[];
declare const names: (string | null)[];
const isString = (value: unknown) => typeof value === "string";
const isNumber = (value: unknown) => typeof value === "number";

test("Enums are typed as the enum", () => {
  expectTypeOf(Enums.getIfPresent(Color, "RED")).toExtend<Optional<Color>>();
  expectTypeOf(Enums.getIfPresent(Color, "RED").get()).toEqualTypeOf<Color>();
  expectTypeOf(Enums.valueOf(Mixed, "NO")).toEqualTypeOf<Mixed>();
  expectTypeOf(Enums.values(Merged)).toEqualTypeOf<Merged[]>();
  expectTypeOf(Enums.values(Size)).toEqualTypeOf<("s" | 20)[]>();
  expectTypeOf(Enums.names(Size)).toEqualTypeOf<("SMALL" | "2")[]>();
  expectTypeOf(Enums.nameOf(Color, Color.RED)).toEqualTypeOf<"RED" | "GREEN">();
  expectTypeOf(Enums.stringConverter(Color).convert("RED")).toEqualTypeOf<Color>();
  // @ts-expect-error It is a member of another enum.
  Enums.nameOf(Color, Mixed.YES);
});

test("Predicates narrow", () => {
  const { and, instanceOf, isIn, isNull, not, notNull, or } = Predicates;
  expectTypeOf(values.filter(notNull())).toEqualTypeOf<(string | number | Date)[]>();
  expectTypeOf(values.filter(not(isNull()))).toEqualTypeOf<(string | number | Date)[]>();
  expectTypeOf(values.filter(instanceOf(Date))).toEqualTypeOf<Date[]>();
  expectTypeOf(values.filter(or(isString, isNumber, isNull()))).toEqualTypeOf<(string | number | null | undefined)[]>();
  expectTypeOf(values.filter(and(isString, (text) => text.length > 0))).toEqualTypeOf<string[]>();
  expectTypeOf(values.filter(and(notNull(), isString))).toEqualTypeOf<string[]>();
  expectTypeOf(names.filter(and(notNull(), (name: string) => name.length > 0))).toEqualTypeOf<string[]>();
  expectTypeOf(not((n: number) => n > 0)).toEqualTypeOf<Predicate<number>>();
  expectTypeOf(
    or(
      (n: number) => n > 0,
      (n) => n < 5,
    ),
  ).toEqualTypeOf<Predicate<number>>();
  expectTypeOf(isIn(["a", "b"] as const)(String(1))).toBeBoolean();
  expectTypeOf(instanceOf(Optional)).guards.toExtend<Optional<unknown>>();
});

test("the rest infer", () => {
  expectTypeOf(
    Optional.fromNullable(names[0])
      .transform((name) => name.length)
      .or("none"),
  ).toExtend<number | string>();
  expectTypeOf(Suppliers.memoize(async () => 1)).toEqualTypeOf<() => Promise<number>>();
  expectTypeOf(Ordering.natural().nullsLast().sortedCopy(names)).toEqualTypeOf<(string | null)[]>();
  expectTypeOf(Equivalence.deep()).toExtend<Equivalence<[number, number]>>();
  // @ts-expect-error Null has no natural order.
  Ordering.natural().sortedCopy(names);
});
