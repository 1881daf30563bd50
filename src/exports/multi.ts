export { ArrayListMultimap } from "../collect/multimap/array-list-multimap.js";
export type { MultimapValues } from "../collect/multimap/groups.js";
export { HashMultimap } from "../collect/multimap/hash-multimap.js";
export { ImmutableListMultimap } from "../collect/multimap/immutable-list-multimap.js";
export type { ImmutableMultimap } from "../collect/multimap/immutable-multimap.js";
export type { ImmutableMultimapBuilder } from "../collect/multimap/immutable-multimap-builder.js";
export { ImmutableSetMultimap } from "../collect/multimap/immutable-set-multimap.js";
export type { ListMultimap, Multimap, SetMultimap } from "../collect/multimap/multimap.js";
export type { MultimapOptions } from "../collect/multimap/multimap-options.js";
export * as Multimaps from "../collect/multimap/multimaps.js";
export type {
  ReadonlyListMultimap,
  ReadonlyMultimap,
  ReadonlySetMultimap,
} from "../collect/multimap/readonly-multimap.js";
export { TreeMultimap, type TreeMultimapOptions } from "../collect/multimap/tree-multimap.js";
export { HashMultiset } from "../collect/multiset/hash-multiset.js";
export { ImmutableMultiset } from "../collect/multiset/immutable-multiset.js";
export type { ImmutableMultisetBuilder } from "../collect/multiset/immutable-multiset-builder.js";
export type { Multiset } from "../collect/multiset/multiset.js";
export * as Multisets from "../collect/multiset/multisets.js";
export type { ReadonlyMultiset } from "../collect/multiset/readonly-multiset.js";
export { TreeMultiset } from "../collect/multiset/tree-multiset.js";
