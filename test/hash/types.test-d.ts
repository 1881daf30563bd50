import { BaseEncoding, BloomFilter, type Funnel, Funnels, type HashCode, type Hasher, Hashing } from "psidium";
import { expectTypeOf, test } from "vitest";

test("a filter takes the type of its funnel", () => {
  const words = new BloomFilter(Funnels.stringFunnel(), 10);
  expectTypeOf(words).toEqualTypeOf<BloomFilter<string>>();
  expectTypeOf(BloomFilter.fromBytes(words.toBytes(), Funnels.integerFunnel())).toEqualTypeOf<BloomFilter<number>>();
  expectTypeOf(Funnels.sequentialFunnel(Funnels.stringFunnel())).toEqualTypeOf<Funnel<Iterable<string>>>();
  expectTypeOf(new BloomFilter<bigint>(Funnels.longFunnel(), 10).copy()).toEqualTypeOf<BloomFilter<bigint>>();
  // @ts-expect-error A number is not a string.
  words.put(1);
  // @ts-expect-error The filters hold different types.
  words.putAll(new BloomFilter(Funnels.integerFunnel(), 10));
});

test("a hasher stays a hasher along a chain, and an inline funnel sees its value", () => {
  const hasher = Hashing.sha256().newHasher().putInt(1);
  expectTypeOf(hasher.putObject({ id: 1 }, (user, into) => into.putInt(user.id))).toEqualTypeOf<Hasher>();
  expectTypeOf(hasher.hash()).toEqualTypeOf<HashCode>();
  // @ts-expect-error The funnel is for another type.
  hasher.putObject(1, Funnels.stringFunnel());
  // @ts-expect-error A key has two halves.
  Hashing.sipHash24(1n);
});

test("bytes that come out are accepted by web APIs", () => {
  expectTypeOf(BaseEncoding.base64().decode("")).toExtend<BufferSource>();
  expectTypeOf(Hashing.md5().hashInt(1).asBytes()).toExtend<BufferSource>();
});
