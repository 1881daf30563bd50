import { checkIterable } from "../../base/checks.js";
import { equal } from "../../base/equality.js";
import { AbstractSet, type SetLike } from "../abstract-set.js";
import { equivalenceOption, type EquivalenceOptions } from "./equivalence-options.js";
import { KeyedStore } from "./keyed-store.js";

/**
 * A `Set` whose elements compare by value: by their `equals` and `hashCode`, or by an `equivalence`.
 *
 * It iterates in insertion order. An element must not change while it is in the set.
 *
 * @example
 * new HashSet([1, 2]).union(new Set([2, 3])).toString(); // => "[1, 2, 3]"
 */
export class HashSet<E> extends AbstractSet<E> {
  private readonly store: KeyedStore<E, true>;

  declare union: <U>(other: SetLike<U>) => HashSet<E | U>;
  declare intersection: <U>(other: SetLike<U>) => HashSet<E & U>;
  declare difference: <U>(other: SetLike<U>) => HashSet<E>;
  declare symmetricDifference: <U>(other: SetLike<U>) => HashSet<E | U>;

  /** Makes a set of `elements`. Of equal elements, the first stays. */
  constructor(elements?: Iterable<E> | null, options?: EquivalenceOptions<NoInfer<E>>) {
    super();
    this.store = new KeyedStore(equivalenceOption(options));
    for (const element of checkIterable("elements", elements ?? [])) this.store.set(element, true);
  }

  get size(): number {
    return this.store.map.size;
  }

  has(element: E): boolean {
    return this.store.has(element);
  }

  /** Adds `element` unless an equal one is present, and returns this set. */
  add(element: E): this {
    this.store.set(element, true);
    return this;
  }

  /** Removes `element`, and returns whether it was present. */
  delete(element: E): boolean {
    return this.store.delete(element);
  }

  /** Removes every element. */
  clear(): void {
    this.store.clear();
  }

  values(): SetIterator<E> {
    return this.store.map.keys();
  }

  /** @internal */
  emptyCopy(): HashSet<E> {
    return new HashSet<E>(null, { equivalence: this.store.equivalence });
  }

  /** @internal */
  comparesNatively(element: E): boolean {
    return this.store.isNative(element);
  }

  /** @internal */
  override equalityRule(): unknown {
    return this.store.equivalence ?? equal;
  }
}
