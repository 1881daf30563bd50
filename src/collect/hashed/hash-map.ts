import { checkEntry, checkIterable } from "../../base/checks.js";
import { AbstractMap } from "../abstract-map.js";
import { equivalenceOption, type EquivalenceOptions } from "./equivalence-options.js";
import { KeyedStore } from "./keyed-store.js";

/**
 * A `Map` whose keys compare by value: by their `equals` and `hashCode`, or by an `equivalence`.
 *
 * It iterates in insertion order. A key must not change while it is in the map.
 *
 * @example
 * const byLength = Equivalence.of<string>((a, b) => a.length === b.length, (word) => word.length);
 * new HashMap([["one", 1]], { equivalence: byLength }).get("two"); // => 1
 */
export class HashMap<K, V> extends AbstractMap<K, V> {
  private readonly store: KeyedStore<K, V>;

  /** Makes a map of `entries`. Of entries with equal keys, the first key and the last value stay. */
  constructor(entries?: Iterable<readonly [K, V]> | null, options?: EquivalenceOptions<NoInfer<K>>) {
    super();
    this.store = new KeyedStore(equivalenceOption(options));
    for (const entry of checkIterable("entries", entries ?? [])) this.store.set(checkEntry(entry)[0], entry[1]);
  }

  get size(): number {
    return this.store.map.size;
  }

  get(key: K): V | undefined {
    return this.store.get(key);
  }

  has(key: K): boolean {
    return this.store.has(key);
  }

  /** Sets the value of `key`, and returns this map. If an equal key is present, that key and its place stay. */
  set(key: K, value: V): this {
    this.store.set(key, value);
    return this;
  }

  /** Removes the entry of `key`, and returns whether there was one. */
  delete(key: K): boolean {
    return this.store.delete(key);
  }

  /** Removes every entry. */
  clear(): void {
    this.store.clear();
  }

  entries(): MapIterator<[K, V]> {
    return this.store.map.entries();
  }

  override keys(): MapIterator<K> {
    return this.store.map.keys();
  }

  override values(): MapIterator<V> {
    return this.store.map.values();
  }

  /** @internal */
  override emptyCopy<W>(): Map<K, W> {
    return new HashMap<K, W>(null, { equivalence: this.store.equivalence });
  }
}
