export { HashMultiset } from "../collect/multiset/hash-multiset.js";
export * as Multisets from "../collect/multiset/multisets.js";
