export type { AbstractMap } from "../collect/abstract-map.js";
export type { AbstractSet, SetLike } from "../collect/abstract-set.js";
export type { EquivalenceOptions } from "../collect/hashed/equivalence-options.js";
export { HashMap } from "../collect/hashed/hash-map.js";
export { HashSet } from "../collect/hashed/hash-set.js";
