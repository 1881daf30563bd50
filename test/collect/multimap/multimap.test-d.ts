import {
  ArrayListMultimap,
  HashMultimap,
  ImmutableListMultimap,
  ImmutableSetMultimap,
  Multimaps,
  Ordering,
  TreeMultimap,
  type ImmutableSet,
  type ListMultimap,
  type Multimap,
  type ReadonlyListMultimap,
  type ReadonlyMultimap,
  type ReadonlySetMultimap,
  type SetMultimap,
} from "psidium";
import { expectTypeOf, test } from "vitest";

const lists = new ArrayListMultimap([["a", 1]]);
const sets = new HashMultimap(lists);
const tree = new TreeMultimap(lists, { valueComparator: Ordering.natural() });

test("keys and values are inferred", () => {
  expectTypeOf(lists).toEqualTypeOf<ArrayListMultimap<string, number>>();
  expectTypeOf(sets).toEqualTypeOf<HashMultimap<string, number>>();
  expectTypeOf(tree).toEqualTypeOf<TreeMultimap<string, number>>();
  expectTypeOf(ImmutableListMultimap.of("a", 1, "b", 2).inverse()).toEqualTypeOf<
    ImmutableListMultimap<number, string>
  >();
  expectTypeOf(ImmutableSetMultimap.copyOf(lists).get("a")).toEqualTypeOf<ImmutableSet<number>>();
  expectTypeOf(Multimaps.index(["a"], (word) => word.length)).toEqualTypeOf<ImmutableListMultimap<number, string>>();
  expectTypeOf(tree.get("a").first()).toEqualTypeOf<number>();
});

test("each class is assignable to its interfaces, and to no other", () => {
  expectTypeOf(lists).toExtend<ListMultimap<string, number>>();
  expectTypeOf(lists).not.toExtend<SetMultimap<string, number>>();
  expectTypeOf([sets, tree]).toExtend<SetMultimap<string, number>[]>();
  expectTypeOf([lists, sets, tree]).toExtend<Multimap<string, number>[]>();
  expectTypeOf(lists.asMap()).toExtend<ReadonlyMap<string, readonly number[]>>();
  expectTypeOf(tree.asMap()).toExtend<ReadonlyMap<string, ReadonlySet<number>>>();
  expectTypeOf(ImmutableListMultimap.copyOf(lists)).toExtend<ReadonlyListMultimap<string, number>>();
  expectTypeOf(ImmutableSetMultimap.copyOf(lists)).toExtend<ReadonlySetMultimap<string, number>>();
  expectTypeOf(ImmutableSetMultimap.copyOf(lists)).not.toExtend<Multimap<string, number>>();
});

test("views keep the kind of the values, and narrow the keys", () => {
  expectTypeOf(Multimaps.filterKeys(lists, Boolean)).toEqualTypeOf<ReadonlyListMultimap<string, number>>();
  expectTypeOf(Multimaps.filterKeys(tree, Boolean).get("a").last()).toEqualTypeOf<number>();
  expectTypeOf(Multimaps.filterKeys(sets, (key) => key === "a")).toExtend<ReadonlyMultimap<"a", number>>();
  expectTypeOf(Multimaps.transformValues(sets, (n) => n > 0)).toEqualTypeOf<ReadonlyListMultimap<string, boolean>>();
});

test("invertFrom gives its destination the exchanged types", () => {
  const hashed = Multimaps.invertFrom(lists, new HashMultimap());
  expectTypeOf(hashed).toEqualTypeOf<HashMultimap<number, string>>();
  const sorted = Multimaps.invertFrom(sets, new TreeMultimap());
  expectTypeOf(sorted).toEqualTypeOf<TreeMultimap<number, string>>();
  // @ts-expect-error -- not exchanged
  Multimaps.invertFrom(lists, sets);
});

test("what is read-only has no mutators", () => {
  expectTypeOf(lists.get("a")).not.toHaveProperty("push");
  expectTypeOf(sets.get("a")).not.toHaveProperty("add");
  expectTypeOf(tree.asMap()).not.toHaveProperty("set");
  expectTypeOf(ImmutableListMultimap.of("a", 1)).not.toHaveProperty("put");
  // @ts-expect-error -- removeAll takes a key alone, and remove does not
  lists.remove("a");
});
