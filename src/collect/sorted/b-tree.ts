import { type Comparator, compareNatural } from "../../base/natural-order.js";
import { compareWith } from "./order.js";
import { BY_COMPARATOR, NUMBERS, search, type SearchMode, STRINGS } from "./search.js";
import {
  insertInLeaf,
  makeNode,
  type Reader,
  removeFromLeaf,
  removeRun,
  repair,
  settle,
  type TreeNode,
} from "./tree-node.js";

/**
 * The B+ tree under every sorted type. It finds an entry by key or by position.
 *
 * A change makes all its comparisons on the way down and writes on the way up, so a comparator that throws leaves the
 * tree as it was.
 */
export class BTree<K, V> {
  readonly comparator: Comparator<K>;
  root: TreeNode<K, V>;
  size = 0;
  /** Changes whenever entries move, which tells an iterator to find its place again. */
  version = 0;
  private readonly hasValues: boolean;
  private mode: SearchMode = BY_COMPARATOR;

  constructor(comparator: Comparator<K>, hasValues: boolean) {
    this.comparator = comparator;
    this.hasValues = hasValues;
    this.root = this.emptyLeaf();
  }

  /** Fills an empty tree, in O(n) for as long as `items` are in order. Of keys that tie, the first stays. */
  load<T>(items: Iterable<T>, keyOf: (item: T) => K, valueOf?: (item: T) => V): this {
    const { keys, values } = this.root;
    let inOrder = true;
    for (const item of items) {
      const key = keyOf(item);
      const value = valueOf?.(item) as V;
      if (inOrder) {
        const isFirst = keys.length === 0;
        const order = this.compare(isFirst ? key : keys[keys.length - 1], key);
        if (order < 0 || isFirst) {
          keys.push(key);
          values?.push(value);
        } else if (order > 0) {
          inOrder = false;
          this.changed(keys.length);
        } else if (values) {
          values[keys.length - 1] = value;
        }
      }
      if (!inOrder) this.set(key, value);
    }
    if (inOrder) this.changed(keys.length);
    return this;
  }

  compare(a: K, b: K): number {
    return compareWith(this.comparator, a, b);
  }

  /** Reads the entry of `key`, if there is one. */
  find<T>(key: K, read: Reader<K, V, T>): T | undefined {
    const mode = this.modeFor(key);
    for (let node = this.root; ;) {
      const index = search(mode, this.comparator, node.keys, key, true) - 1;
      if (index < 0) return undefined;
      if (node.children === undefined) return this.ties(mode, node.keys[index], key) ? read(node, index) : undefined;
      node = node.children[index];
    }
  }

  /** Reads the last entry before `key`, or at it if `inclusive`. */
  before<T>(key: K, inclusive: boolean, read: Reader<K, V, T>): T | undefined {
    const mode = this.modeFor(key);
    for (let node = this.root; ;) {
      const index = search(mode, this.comparator, node.keys, key, inclusive) - 1;
      if (index < 0) return undefined;
      if (node.children === undefined) return read(node, index);
      node = node.children[index];
    }
  }

  /** Reads the first entry after `key`, or at it if `inclusive`. */
  after<T>(key: K, inclusive: boolean, read: Reader<K, V, T>): T | undefined {
    const mode = this.modeFor(key);
    let following: TreeNode<K, V> | undefined;
    for (let node = this.root; ;) {
      const index = search(mode, this.comparator, node.keys, key, !inclusive);
      const { children } = node;
      if (children === undefined) {
        if (index < node.keys.length) return read(node, index);
        while (following?.children) following = following.children[0];
        return following && read(following, 0);
      }
      if (index < children.length) following = children[index];
      node = children[Math.max(index - 1, 0)];
    }
  }

  /** How many keys come before `key`, or also tie with it if `inclusive`. */
  rank(key: K, inclusive: boolean): number {
    const mode = this.modeFor(key);
    let rank = 0;
    for (let node = this.root; ;) {
      const index = search(mode, this.comparator, node.keys, key, inclusive);
      if (node.children === undefined || index === 0) return rank + index;
      for (let i = 0; i < index - 1; i++) rank += node.counts![i];
      node = node.children[index - 1];
    }
  }

  /** Reads the entry at position `index`, which must exist. */
  at<T>(index: number, read: Reader<K, V, T>): T {
    let node = this.root;
    while (node.children !== undefined) {
      const counts = node.counts!;
      let child = 0;
      while (index >= counts[child]) index -= counts[child++];
      node = node.children[child];
    }
    return read(node, index);
  }

  set(key: K, value: V): void {
    if (this.setUnder(this.root, this.modeFor(key), key, value)) this.changed(1);
  }

  delete(key: K): boolean {
    const found = this.deleteUnder(this.root, this.modeFor(key), key);
    if (found) this.changed(-1);
    return found;
  }

  /** Removes the entries at positions `from` up to `to`, a leaf at a time. */
  deleteBetween(from: number, to: number): void {
    if (to - from === this.size) {
      this.root = this.emptyLeaf();
      return this.changed(-this.size);
    }
    while (from < to) {
      const removed = removeRun(this.root, from, to - from);
      to -= removed;
      this.changed(-removed);
    }
  }

  /** Finishes a change to the nodes under `root`, by which they gained `change` entries. */
  changed(change: number): void {
    this.root = settle(this.root);
    if (this.size === 0 || this.size === -change) {
      const type = this.comparator === compareNatural && typeof this.root.keys[0];
      this.mode = type === "number" ? NUMBERS : type === "string" ? STRINGS : BY_COMPARATOR;
    }
    this.size += change;
    this.version++;
  }

  private emptyLeaf(): TreeNode<K, V> {
    return makeNode<K, V>([], this.hasValues ? [] : undefined);
  }

  /** A key of the wrong type, or `NaN`, goes to the comparator, which refuses it. */
  private modeFor(key: K): SearchMode {
    const { mode } = this;
    if (mode === NUMBERS ? typeof key === "number" && key === key : mode === STRINGS && typeof key === "string") {
      return mode;
    }
    // With nothing to compare it to, a key that has no order would get in.
    if (this.size === 0) this.compare(key, key);
    return BY_COMPARATOR;
  }

  private ties(mode: SearchMode, a: K, b: K): boolean {
    return mode === BY_COMPARATOR ? this.compare(a, b) === 0 : a === b;
  }

  private setUnder(node: TreeNode<K, V>, mode: SearchMode, key: K, value: V): boolean {
    const index = search(mode, this.comparator, node.keys, key, true);
    if (node.children !== undefined) {
      const child = Math.max(index - 1, 0);
      const added = this.setUnder(node.children[child], mode, key, value);
      if (added) repair(node, child, 1);
      return added;
    }
    if (index > 0 && this.ties(mode, node.keys[index - 1], key)) {
      if (node.values !== undefined) node.values[index - 1] = value;
      return false;
    }
    insertInLeaf(node, index, key, value);
    return true;
  }

  private deleteUnder(node: TreeNode<K, V>, mode: SearchMode, key: K): boolean {
    const index = search(mode, this.comparator, node.keys, key, true) - 1;
    if (index < 0) return false;
    if (node.children !== undefined) {
      const found = this.deleteUnder(node.children[index], mode, key);
      if (found) repair(node, index, -1);
      return found;
    }
    const found = this.ties(mode, node.keys[index], key);
    if (found) removeFromLeaf(node, index, 1);
    return found;
  }
}
