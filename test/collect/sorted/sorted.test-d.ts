import {
  ImmutableSortedMap,
  ImmutableSortedSet,
  Ordering,
  type ReadonlySortedMap,
  type ReadonlySortedSet,
  TreeMap,
  TreeSet,
} from "psidium";
import { expectTypeOf, test } from "vitest";

test("keys and values are inferred, also under a wider comparator", () => {
  expectTypeOf(new TreeMap([[1, "a"]])).toEqualTypeOf<TreeMap<number, string>>();
  expectTypeOf(new TreeSet([1], { comparator: Ordering.natural().reverse() })).toEqualTypeOf<TreeSet<number>>();
  expectTypeOf(new TreeSet(null, { comparator: (a: Date, b: Date) => +a - +b })).toEqualTypeOf<TreeSet<Date>>();
  expectTypeOf(ImmutableSortedMap.of("a", 1)).toEqualTypeOf<ImmutableSortedMap<string, number>>();
  // @ts-expect-error The comparator is for other elements.
  expectTypeOf(new TreeSet([1], { comparator: (a: string, b: string) => a.localeCompare(b) })).toBeObject();
});

test("a view has the type of what it shows", () => {
  const map = new TreeMap([[1, "a"]]);
  expectTypeOf(map.subMap(1, true, 2, true).descendingMap().headMap(1)).toEqualTypeOf<TreeMap<number, string>>();
  expectTypeOf(map.navigableKeySet()).not.toHaveProperty("add");
  expectTypeOf(ImmutableSortedSet.of(1).tailSet(1)).toEqualTypeOf<ImmutableSortedSet<number>>();
  expectTypeOf(ImmutableSortedMap.of(1, 1).tailMap(1)).not.toHaveProperty("set");
});

test("they are assignable to the read-only types", () => {
  expectTypeOf<TreeMap<1, 2> | ImmutableSortedMap<1, 2>>().toExtend<ReadonlySortedMap<1, 2> & ReadonlyMap<1, 2>>();
  expectTypeOf<TreeSet<1> | ImmutableSortedSet<1>>().toExtend<ReadonlySortedSet<1> & ReadonlySet<1>>();
});
