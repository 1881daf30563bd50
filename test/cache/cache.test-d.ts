import { Cache, Equivalence, LoadingCache, type AbstractCache, type RemovalCause } from "psidium";
import { expectTypeOf, test } from "vitest";

test("a LoadingCache infers its types from the loader", () => {
  const cache = new LoadingCache({
    loader: async (id: number) => ({ id }),
    equivalence: Equivalence.deep(),
    removalListener: ({ value, cause }) => {
      expectTypeOf(value).toEqualTypeOf<{ id: number }>();
      expectTypeOf(cause).toEqualTypeOf<RemovalCause>();
    },
  });
  expectTypeOf(cache.get(1)).toEqualTypeOf<Promise<{ id: number }>>();
  expectTypeOf(cache.getIfPresent(1)).toEqualTypeOf<{ id: number } | undefined>();
  expectTypeOf(cache.asMap()).toExtend<ReadonlyMap<number, { id: number }>>();
  expectTypeOf(cache).toExtend<AbstractCache<number, { id: number }>>();
  expectTypeOf(cache).not.toExtend<Cache<number, { id: number }>>();
});

test("a Cache is synchronous", () => {
  const cache = new Cache<string, number>();
  expectTypeOf(cache.get("a", (key) => key.length)).toEqualTypeOf<number>();
  // @ts-expect-error: a promise is not a number.
  cache.get("a", async () => 1);
  // @ts-expect-error: only a LoadingCache refreshes.
  new Cache({ refreshAfterWrite: 1 });
});
