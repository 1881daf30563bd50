import {
  Equivalence,
  HashMultiset,
  ImmutableMultiset,
  Multisets,
  Ordering,
  TreeMultiset,
  type Multiset,
  type ReadonlyMultiset,
} from "psidium";
import { expectTypeOf, test } from "vitest";

const words = new HashMultiset(["a"], { equivalence: Equivalence.deep() });
const tree = new TreeMultiset([1], { comparator: Ordering.natural() });

test("elements are inferred", () => {
  expectTypeOf(words).toEqualTypeOf<HashMultiset<string>>();
  expectTypeOf(tree.descendingMultiset()).toEqualTypeOf<TreeMultiset<number>>();
  expectTypeOf(HashMultiset.fromJSON(words.toJSON())).toEqualTypeOf<HashMultiset<string>>();
  expectTypeOf(Multisets.mostCommon(words, 1)).toEqualTypeOf<[string, number][]>();
  expectTypeOf(Multisets.union(tree, ImmutableMultiset.of(1, 2))).toEqualTypeOf<ReadonlyMultiset<number>>();
  expectTypeOf(Multisets.filter(words, (word) => word === "a")).toEqualTypeOf<ReadonlyMultiset<"a">>();
  expectTypeOf(words.setCount("a", 1)).toEqualTypeOf<number>();
  expectTypeOf(words.setCount("a", 1, 2)).toEqualTypeOf<boolean>();
});

test("each class is assignable to its interfaces", () => {
  expectTypeOf(words).toExtend<Multiset<string>>();
  expectTypeOf(tree).toExtend<Multiset<number>>();
  expectTypeOf(words.elementSet()).toExtend<ReadonlySet<string>>();
  expectTypeOf(tree.entrySet()).toExtend<ReadonlySet<[number, number]>>();
});

test("what is read-only has no mutators", () => {
  expectTypeOf(ImmutableMultiset.of(1)).not.toHaveProperty("add");
  expectTypeOf(tree.elementSet()).not.toHaveProperty("delete");
  // @ts-expect-error -- a view cannot be changed
  Multisets.removeOccurrences(Multisets.sum(words, words), words);
});
