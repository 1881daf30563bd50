import type { Readable } from "node:stream";
import {
  AsyncIterators,
  type CloseableAsyncIterator,
  type CloseableIterator,
  HashMap,
  ImmutableSet,
  Iterables,
  Iterators,
  type Optional,
  Ordering,
  Predicates,
  type RemovableIterator,
} from "psidium";
import { IteratorTester } from "psidium/testing";
import { expectTypeOf, test } from "vitest";

declare const mixed: (string | number | null)[];
declare const generator: Generator<number, void>;
declare const cursor: AsyncGenerator<string | number, void>;
declare const stream: ReadableStream<Uint8Array>;
declare const readable: Readable;

test("guards narrow", () => {
  expectTypeOf(Iterators.filter(mixed, (e) => typeof e === "string")).toEqualTypeOf<CloseableIterator<string>>();
  expectTypeOf(Iterables.filter(mixed, Predicates.notNull())).toEqualTypeOf<Iterable<string | number>>();
  expectTypeOf(Iterators.find(mixed, (e) => typeof e === "string", false)).toExtend<string | boolean>();
  expectTypeOf(Iterables.tryFind(mixed, (e) => typeof e === "number")).toEqualTypeOf<Optional<number>>();
  expectTypeOf(AsyncIterators.filter(cursor, (e) => typeof e === "string")).toEqualTypeOf<
    CloseableAsyncIterator<string>
  >();
  // @ts-expect-error A promise is always truthy.
  Iterators.filter(mixed, async () => false);
});

test("element types are inferred", () => {
  expectTypeOf(Iterators.concat(generator, ["a"])).toEqualTypeOf<CloseableIterator<number | string>>();
  expectTypeOf(Iterators.concat(...[[1], [2]])).toEqualTypeOf<CloseableIterator<number>>();
  expectTypeOf(Iterables.concat([1], new Set(["a"]))).toEqualTypeOf<Iterable<number | string>>();
  expectTypeOf(Iterators.flatten([generator, [1]])).toEqualTypeOf<CloseableIterator<number>>();
  expectTypeOf(Iterators.paddedPartition(generator, 2)).toEqualTypeOf<CloseableIterator<(number | undefined)[]>>();
  expectTypeOf(Iterators.mergeSorted([generator], Ordering.natural())).toEqualTypeOf<CloseableIterator<number>>();
  expectTypeOf(Iterators.getLast(generator, undefined)).toEqualTypeOf<number | undefined>();
  expectTypeOf(Iterators.limit(generator, 1).map(String).toArray()).toEqualTypeOf<string[]>();
  expectTypeOf(AsyncIterators.transform(stream, async (bytes) => bytes.length)).toEqualTypeOf<
    CloseableAsyncIterator<number>
  >();
  expectTypeOf(AsyncIterators.toArray([Promise.resolve(1)])).toEqualTypeOf<Promise<number[]>>();
  expectTypeOf(AsyncIterators.concat(cursor, [true])).toEqualTypeOf<
    CloseableAsyncIterator<string | number | boolean>
  >();
  expectTypeOf(AsyncIterators.flatten(AsyncIterators.partition(cursor, 2))).toEqualTypeOf<
    CloseableAsyncIterator<string | number>
  >();
  expectTypeOf(AsyncIterators.size(readable)).toEqualTypeOf<Promise<number>>();
  let it = Iterators.concat([1]);
  it = Iterators.concat(it, generator);
  expectTypeOf(it).toExtend<IterableIterator<number>>();
});

test("remove() is there only where it can work", () => {
  const removable = Iterators.removable(new HashMap<string, number>());
  expectTypeOf(removable).toExtend<RemovableIterator<[string, number]>>();
  expectTypeOf(Iterators.removable(new Set([1]))).toExtend<RemovableIterator<number>>();
  expectTypeOf(Iterators.transform(removable, ([key]) => key)).toEqualTypeOf<RemovableIterator<string>>();
  expectTypeOf(Iterators.concat(removable, removable)).toHaveProperty("remove");
  expectTypeOf(Iterators.peekingIterator(removable)).toHaveProperty("remove");
  expectTypeOf(Iterators.limit(generator, 1)).not.toHaveProperty("remove");
  expectTypeOf(Iterators.unmodifiableIterator(removable)).not.toHaveProperty("remove");
  // @ts-expect-error It cannot be changed.
  Iterators.removable(ImmutableSet.of(1));
  // @ts-expect-error A string cannot go into an array of numbers.
  Iterators.addAll([1], ["a"]);
});

test("the tester infers its elements", () => {
  new IteratorTester({
    steps: 5,
    features: ["hasNext", "remove"],
    expectedElements: [1, 2, 3],
    newTargetIterator: () => Iterators.removable([1, 2, 3]),
    verify: (elements) => expectTypeOf(elements).toEqualTypeOf<number[]>(),
  }).test();
});

test("an async concat awaits the promises in a sync source", () => {
  expectTypeOf(AsyncIterators.concat(["a"], [Promise.resolve(1)])).toEqualTypeOf<
    CloseableAsyncIterator<string | number>
  >();
});
