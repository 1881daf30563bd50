import { equal } from "../../base/equality.js";
import type { Equivalence } from "../../base/equivalence.js";
import { AbstractSet } from "../abstract-set.js";
import { HashSet } from "../hashed/hash-set.js";
import { KeyedStore } from "../hashed/keyed-store.js";

/** The values of one key of a `HashMultimap`. It has no mutators, so `get` can hand it out as it is. */
export class ValueSet<V> extends AbstractSet<V> {
  readonly store: KeyedStore<V, true>;

  constructor(equivalence: Equivalence<V> | undefined) {
    super();
    this.store = new KeyedStore(equivalence);
  }

  get size(): number {
    return this.store.map.size;
  }

  has(value: V): boolean {
    return this.store.has(value);
  }

  values(): SetIterator<V> {
    return this.store.map.keys();
  }

  /** @internal */
  emptyCopy(): HashSet<V> {
    return new HashSet<V>(null, { equivalence: this.store.equivalence });
  }

  /** @internal */
  comparesNatively(value: V): boolean {
    return this.store.isNative(value);
  }

  /** @internal */
  override equalityRule(): unknown {
    return this.store.equivalence ?? equal;
  }
}
