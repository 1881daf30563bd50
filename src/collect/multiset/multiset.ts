import { checkIterable, checkNonNegativeInteger, illegalArgument, wrongType } from "../../base/checks.js";
import { detach } from "./detach.js";
import { ReadonlyMultiset, withoutRepeats } from "./readonly-multiset.js";

/**
 * A count lives in a cell, so that changing it takes one look-up.
 *
 * @internal
 */
export interface Cell {
  count: number;
}

/** @internal */
export type Cells<E> = Pick<Map<E, Cell>, "size" | "get" | "delete" | "clear" | "keys" | "entries"> & {
  set(element: E, cell: Cell): unknown;
};

/**
 * A multiset that can be changed: a `HashMultiset` or a `TreeMultiset`.
 *
 * A count is an integer from 0 up, and `size` is at most `Number.MAX_SAFE_INTEGER`. A call that would break either rule
 * throws and changes nothing. An element whose count falls to 0 is gone.
 */
export abstract class Multiset<E> extends ReadonlyMultiset<E> {
  /** @internal */
  protected readonly cells: Cells<E>;
  /**
   * The sum of all counts, which a view shares with its multiset.
   *
   * @internal
   */
  protected readonly total: Cell = { count: 0 };

  /** @internal */
  protected constructor(cells: Cells<E>) {
    super();
    this.cells = cells;
  }

  get size(): number {
    return this.total.count;
  }

  count(element: E): number {
    return this.cells.get(element)?.count ?? 0;
  }

  /**
   * Adds `occurrences` of `element`, and returns its earlier count. If an equal element is present, that one stays.
   *
   * @throws {IllegalArgumentError} if `occurrences` is negative, fractional or `NaN`.
   * @example
   * const stock = new HashMultiset<string>();
   * stock.add("bolt", 40); // => 0
   * stock.add("bolt"); // => 40
   */
  add(element: E, occurrences: number = 1): number {
    this.checkRoom("occurrences", checkNonNegativeInteger("occurrences", occurrences), 0);
    const cell = this.cells.get(element);
    if (cell === undefined) return this.insert(element, occurrences);
    this.total.count += occurrences;
    return (cell.count += occurrences) - occurrences;
  }

  /** Adds each of `elements`, and returns whether there were any. Another multiset takes one step for each distinct element. */
  addAll(elements: Iterable<E>): boolean {
    const before = this.total.count;
    if (elements instanceof ReadonlyMultiset) {
      // It may be a view of this multiset.
      this.addEntries(Array.from(elements.counted()));
    } else {
      for (const element of checkIterable("elements", elements)) this.add(element);
    }
    return this.total.count !== before;
  }

  /**
   * Removes `occurrences` of `element`, or as many as there are, and returns its earlier count.
   *
   * @throws {IllegalArgumentError} if `occurrences` is negative, fractional or `NaN`.
   * @example
   * const letters = new HashMultiset("aab");
   * letters.remove("a", 5); // => 2
   * letters.size; // => 1
   */
  remove(element: E, occurrences: number = 1): number {
    checkNonNegativeInteger("occurrences", occurrences);
    const cell = this.cells.get(element);
    return cell === undefined ? 0 : this.update(element, cell, Math.max(cell.count - occurrences, 0));
  }

  /**
   * Removes every occurrence of each of `elements`, and returns whether anything changed. To take counts into account,
   * use `Multisets.removeOccurrences`.
   */
  removeAll(elements: Iterable<E>): boolean {
    const before = this.total.count;
    for (const element of withoutRepeats(elements)) this.setCount(element, 0);
    return this.total.count !== before;
  }

  /**
   * Removes every occurrence of what is not among `elements`, and returns whether anything changed. To take counts into
   * account, use `Multisets.retainOccurrences`.
   */
  retainAll(elements: Iterable<E>): boolean {
    const kept = new Set<Cell | undefined>();
    for (const element of withoutRepeats(elements)) kept.add(this.cells.get(element));
    const before = this.total.count;
    for (const [element, cell] of this.cells.entries()) if (!kept.has(cell)) this.update(element, cell, 0);
    return this.total.count !== before;
  }

  /**
   * Sets the count of `element`, and returns its earlier count. A count of 0 removes it.
   *
   * @throws {IllegalArgumentError} if `count` is negative, fractional or `NaN`.
   */
  setCount(element: E, count: number): number;
  /**
   * Sets the count of `element` to `newCount` if it is `oldCount`, and returns whether it was.
   *
   * @throws {IllegalArgumentError} if a count is negative, fractional or `NaN`.
   */
  setCount(element: E, oldCount: number, newCount: number): boolean;
  setCount(element: E, count: number, ...rest: [newCount?: number]): number | boolean {
    if (rest.length === 0) return this.assign(element, "count", checkNonNegativeInteger("count", count));
    checkNonNegativeInteger("oldCount", count);
    const newCount = checkNonNegativeInteger("newCount", rest[0]!);
    if (this.count(element) !== count) return false;
    this.assign(element, "newCount", newCount);
    return true;
  }

  /** Removes every element. */
  clear(): void {
    this.total.count -= this.size;
    this.cells.clear();
  }

  /** @internal */
  *counted(): SetIterator<[E, number]> {
    for (const entry of this.cells.entries()) yield [entry[0], entry[1].count];
  }

  /** @internal */
  override distinct(): SetIterator<E> {
    return this.cells.keys();
  }

  /** @internal */
  distinctCount(): number {
    return this.cells.size;
  }

  /** @internal */
  protected addEntries(entries: Iterable<readonly [E, number]>): this {
    for (const entry of checkIterable("entries", entries)) {
      if (!Array.isArray(entry)) throw wrongType("each entry", "an [element, count] array", entry);
      this.add(entry[0], checkNonNegativeInteger("each count", entry[1]));
    }
    return this;
  }

  private assign(element: E, name: string, count: number): number {
    const cell = this.cells.get(element);
    this.checkRoom(name, count, cell?.count ?? 0);
    return cell === undefined ? this.insert(element, count) : this.update(element, cell, count);
  }

  /** Gives an absent element a count, and returns its earlier one. */
  private insert(element: E, count: number): 0 {
    if (count > 0) {
      this.cells.set(detach(element), { count });
      this.total.count += count;
    }
    return 0;
  }

  /** Gives a present element a count, and returns its earlier one. */
  private update(element: E, cell: Cell, count: number): number {
    const earlier = cell.count;
    if (count === 0) this.cells.delete(element);
    else cell.count = count;
    this.total.count += count - earlier;
    return earlier;
  }

  private checkRoom(name: string, added: number, replaced: number): void {
    if (this.total.count - replaced + added <= Number.MAX_SAFE_INTEGER) return;
    const room = Number.MAX_SAFE_INTEGER - this.total.count + replaced;
    throw illegalArgument(name, `at most ${room}, so that size stays a safe integer`, added);
  }
}
