import { hashNumber, isValueObject, type ValueObject } from "../../base/equality.js";
import type { Equivalence } from "../../base/equivalence.js";
import { setHidden } from "../../base/hidden.js";

/** Stands for a key that is equal to none in the store. No native map holds it. */
const ABSENT = Symbol("absent");

/** The stored keys that share a hash, when there are several. */
class Collisions<K> {
  constructor(readonly keys: K[]) {}
}

/**
 * The store under every hashed type.
 *
 * The entries live in a native `Map`, which gives insertion order and safe iteration. A key that compares by value is
 * first exchanged for the equal key that is stored, through an index by hash. Other keys never touch the index.
 */
export class KeyedStore<K, V> {
  /** For `size` and iteration. Look-ups and changes go through the store. */
  readonly map: Map<K, V> = new Map();
  declare private index: Map<number, K | Collisions<K>> | undefined;

  constructor(readonly equivalence: Equivalence<K> | undefined) {}

  /** Whether `key` goes straight to the native map. */
  isNative(key: K): boolean {
    return this.equivalence === undefined && (typeof key !== "object" || !isValueObject(key));
  }

  get(key: K): V | undefined {
    return this.map.get(this.isNative(key) ? key : this.find(key, this.hash(key)));
  }

  has(key: K): boolean {
    return this.isNative(key) ? this.map.has(key) : this.find(key, this.hash(key)) !== ABSENT;
  }

  /** Sets the value of `key`. If an equal key is stored, that one stays. */
  set(key: K, value: V): void {
    this.map.set(this.isNative(key) ? key : this.intern(key), value);
  }

  delete(key: K): boolean {
    return this.map.delete(this.isNative(key) ? key : this.release(key));
  }

  clear(): void {
    this.map.clear();
    this.index?.clear();
  }

  private hash(key: K): number {
    const hash = this.equivalence ? this.equivalence.hash(key) : hashNumber((key as ValueObject).hashCode());
    // Thirty bits are an unboxed integer on every engine.
    return (hash ^ (hash >>> 30)) & 0x3fffffff;
  }

  private same(key: K, stored: K): boolean {
    return this.equivalence
      ? this.equivalence.equivalent(key, stored)
      : key === stored || (key as ValueObject).equals(stored);
  }

  private find(key: K, hash: number): K {
    const bucket = this.index?.get(hash);
    if (bucket instanceof Collisions) {
      for (const stored of bucket.keys) if (this.same(key, stored)) return stored;
    } else if (bucket !== undefined && this.same(key, bucket)) {
      return bucket;
    }
    return ABSENT as K;
  }

  private intern(key: K): K {
    const hash = this.hash(key);
    const stored = this.find(key, hash);
    if (stored !== ABSENT) return stored;
    const index = this.index ?? setHidden(this, "index", new Map<number, K | Collisions<K>>());
    const bucket = index.get(hash);
    if (bucket instanceof Collisions) bucket.keys.push(key);
    else if (bucket !== undefined) index.set(hash, new Collisions([bucket, key]));
    // A bare `undefined` would read as an empty bucket.
    else index.set(hash, key === undefined ? new Collisions([key]) : key);
    return key;
  }

  private release(key: K): K {
    const hash = this.hash(key);
    const stored = this.find(key, hash);
    if (stored === ABSENT) return stored;
    const bucket = this.index!.get(hash);
    if (bucket instanceof Collisions && bucket.keys.length > 1) {
      bucket.keys.splice(
        bucket.keys.findIndex((candidate) => Object.is(candidate, stored)),
        1,
      );
    } else {
      this.index!.delete(hash);
    }
    return stored;
  }
}
