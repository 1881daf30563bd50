export { ImmutableSortedMap } from "../collect/immutable/immutable-sorted-map.js";
export { ImmutableSortedSet } from "../collect/immutable/immutable-sorted-set.js";
export { BoundType } from "../collect/sorted/bound-type.js";
export type { ComparatorOptions } from "../collect/sorted/order.js";
export type { ReadonlySortedMap } from "../collect/sorted/readonly-sorted-map.js";
export type { ReadonlySortedSet } from "../collect/sorted/readonly-sorted-set.js";
export { TreeMap } from "../collect/sorted/tree-map.js";
export { TreeSet } from "../collect/sorted/tree-set.js";
