import { checkIterable, checkNonNegativeInteger } from "../../base/checks.js";
import { equivalenceOption, type EquivalenceOptions } from "../hashed/equivalence-options.js";
import { HashSet } from "../hashed/hash-set.js";
import { KeyedStore } from "../hashed/keyed-store.js";

/** Counts how often each element was added. */
export class HashMultiset<E> {
  /** A count lives in a cell, so that raising it takes one look-up. */
  private readonly cells: KeyedStore<E, { count: number }>;
  private total = 0;

  constructor(elements?: Iterable<E> | null, options?: EquivalenceOptions<NoInfer<E>>) {
    this.cells = new KeyedStore(equivalenceOption(options));
    for (const element of checkIterable("elements", elements ?? [])) this.add(element);
  }

  /** The number of elements, repeats included. */
  get size(): number {
    return this.total;
  }

  /** Adds `occurrences` of `element`, and returns its earlier count. */
  add(element: E, occurrences: number = 1): number {
    this.total += checkNonNegativeInteger("occurrences", occurrences);
    const cell = this.cells.get(element);
    if (cell !== undefined) return (cell.count += occurrences) - occurrences;
    if (occurrences > 0) this.cells.set(element, { count: occurrences });
    return 0;
  }

  /** The distinct elements. */
  elementSet(): ReadonlySet<E> {
    return new HashSet(this.cells.map.keys(), { equivalence: this.cells.equivalence });
  }

  /** The `[element, count]` entries. */
  *entrySet(): Iterable<[E, number]> {
    for (const [element, { count }] of this.cells.map) yield [element, count];
  }
}
