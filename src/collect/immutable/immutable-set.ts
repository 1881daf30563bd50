import { checkIterable, checkPresent } from "../../base/checks.js";
import { equal } from "../../base/equality.js";
import type { Equivalence } from "../../base/equivalence.js";
import { setHidden } from "../../base/hidden.js";
import { AbstractSet, type SetLike } from "../abstract-set.js";
import { equivalenceOption, type EquivalenceOptions } from "../hashed/equivalence-options.js";
import { HashSet } from "../hashed/hash-set.js";
import { KeyedStore } from "../hashed/keyed-store.js";
import { hashElements } from "./contents.js";
import { ImmutableCollectionBuilder } from "./immutable-collection-builder.js";

/**
 * A set that never changes, and holds neither `null` nor `undefined`. It iterates in insertion order.
 *
 * It has `equals` and `hashCode`, so it can itself be a key or an element. Its elements are not frozen.
 *
 * @example
 * new HashMap([[ImmutableSet.of("a", "b"), 1]]).get(ImmutableSet.of("b", "a")); // => 1
 */
export class ImmutableSet<E> extends AbstractSet<E> {
  private readonly store: KeyedStore<E, true>;
  declare private hash: number | undefined;
  declare private list: readonly E[] | undefined;

  declare union: <U>(other: SetLike<U>) => HashSet<E | U>;
  declare intersection: <U>(other: SetLike<U>) => HashSet<E & U>;
  declare difference: <U>(other: SetLike<U>) => HashSet<E>;
  declare symmetricDifference: <U>(other: SetLike<U>) => HashSet<E | U>;

  private constructor(elements: Iterable<E>, equivalence: Equivalence<E> | undefined) {
    super();
    this.store = new KeyedStore(equivalence);
    for (const element of checkIterable("elements", elements))
      this.store.set(checkPresent("each element", element), true);
  }

  /**
   * A set of `elements`. Of equal elements, the first stays.
   *
   * @throws {TypeError} if one is `null` or `undefined`.
   */
  static of<E>(...elements: E[]): ImmutableSet<E> {
    return new ImmutableSet(elements, undefined);
  }

  /**
   * A set of `elements`, which later changes to the source do not reach. Of equal elements, the first stays. An
   * `ImmutableSet` with the same equivalence is returned as it is.
   *
   * @throws {TypeError} if one is `null` or `undefined`.
   */
  static copyOf<E>(elements: Iterable<E>, options?: EquivalenceOptions<NoInfer<E>>): ImmutableSet<E> {
    const equivalence = equivalenceOption(options);
    if (elements instanceof ImmutableSet && elements.store.equivalence === equivalence) return elements;
    return new ImmutableSet(elements, equivalence);
  }

  /** Starts a set that is gathered step by step. */
  static builder<E>(options?: EquivalenceOptions<E>): ImmutableCollectionBuilder<E, ImmutableSet<E>> {
    const equivalence = equivalenceOption(options);
    return new ImmutableCollectionBuilder((elements) => new ImmutableSet(elements, equivalence));
  }

  get size(): number {
    return this.store.map.size;
  }

  has(element: E): boolean {
    return this.store.has(element);
  }

  values(): SetIterator<E> {
    return this.store.map.keys();
  }

  /** The elements as a frozen array, which is made once. */
  asList(): readonly E[] {
    return this.list ?? setHidden(this, "list", Object.freeze([...this]));
  }

  /** A hash of the elements in any order, which is computed once. It goes by the set's equivalence, if it has one. */
  hashCode(): number {
    return this.hash ?? setHidden(this, "hash", hashElements(this, this.store.equivalence));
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
