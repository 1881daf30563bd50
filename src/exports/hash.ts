export { BaseEncoding } from "../hash/base-encoding.js";
export { BloomFilter } from "../hash/bloom-filter.js";
export * as Funnels from "../hash/funnels.js";
export { HashCode } from "../hash/hash-code.js";
export type { HashFunction } from "../hash/hash-function.js";
export type { Hasher } from "../hash/hasher.js";
export * as Hashing from "../hash/hashing.js";
export type { Funnel, PrimitiveSink } from "../hash/primitive-sink.js";
