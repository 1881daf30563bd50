import type { Equivalence } from "../../base/equivalence.js";
import { AbstractHashSet } from "../hashed/abstract-hash-set.js";
import { HashSet } from "../hashed/hash-set.js";
import { KeyedStore } from "../hashed/keyed-store.js";

/** The values of one key of a `HashMultimap`. It has no mutators, so `get` can hand it out as it is. */
export class ValueSet<V> extends AbstractHashSet<V> {
  declare readonly store: KeyedStore<V, true>;

  constructor(equivalence: Equivalence<V> | undefined) {
    super(new KeyedStore(equivalence));
  }

  emptyCopy(): HashSet<V> {
    return new HashSet<V>(null, { equivalence: this.store.equivalence });
  }
}
