import { checkEquivalence } from "../../base/check-equivalence.js";
import { checkOptions } from "../../base/checks.js";
import type { Equivalence } from "../../base/equivalence.js";
import { HashMap } from "../hashed/hash-map.js";
import { HashSet } from "../hashed/hash-set.js";
import { KeyedStore } from "../hashed/keyed-store.js";
import type { Store, StoreRule } from "./lines.js";
import type { Cursor } from "./table-source.js";

/** The options of a table whose keys are hashed. */
export interface TableOptions<R, C> {
  /** When two row keys are the same, in place of the default equality rule. */
  readonly rowEquivalence?: Equivalence<R> | undefined;
  /** When two column keys are the same, in place of the default equality rule. */
  readonly columnEquivalence?: Equivalence<C> | undefined;
}

class HashStore<K, V> extends KeyedStore<K, V> implements Store<K, V> {
  constructor(
    equivalence: Equivalence<K> | undefined,
    readonly key: unknown,
  ) {
    super(equivalence);
  }

  count(): number {
    return this.map.size;
  }

  keys(): Cursor<K> {
    return this.map.keys();
  }

  entries(): Cursor<[K, V]> {
    return this.map.entries();
  }
}

/** Keys in insertion order, which compare by an equivalence or by the default rule. */
export class HashedRule<K> implements StoreRule<K> {
  constructor(readonly equivalence: Equivalence<K> | undefined) {}

  newStore<V>(key?: unknown): Store<K, V> {
    return new HashStore(this.equivalence, key);
  }

  emptyMap<W>(): Map<K, W> {
    return new HashMap<K, W>(null, { equivalence: this.equivalence });
  }

  emptySet(): Set<K> {
    return new HashSet<K>(null, { equivalence: this.equivalence });
  }
}

/** Checks `options`, and returns the rules of the rows and the columns. */
export function hashedRules<R, C>(options: TableOptions<R, C> | undefined): [HashedRule<R>, HashedRule<C>] {
  const { rowEquivalence, columnEquivalence } = checkOptions(options, ["rowEquivalence", "columnEquivalence"]);
  return [
    new HashedRule(checkEquivalence("rowEquivalence", rowEquivalence)),
    new HashedRule(checkEquivalence("columnEquivalence", columnEquivalence)),
  ];
}
