import { done } from "./end.js";

/** Sources that are all in memory, so that those never reached can be closed too. */
export interface ListedSources<S> {
  readonly iterator: Iterator<S>;
  /** Takes the open sources that `iterator` has not yielded. */
  readonly unreached: () => S[];
}

/** Lists `sources`, an array that it takes over, and keeps none that it has yielded. */
export function handOver<S>(sources: S[]): ListedSources<S> {
  sources.reverse();
  return {
    iterator: { next: () => (sources.length === 0 ? done() : { value: sources.pop()!, done: false }) },
    unreached: () => sources.splice(0).reverse(),
  };
}

/** Lists a caller's array or set, which may still grow. Anything else may be endless, and cannot be listed. */
export function listedSources<S>(sources: unknown, isOpen: (source: S) => boolean): ListedSources<S> | undefined {
  if (!Array.isArray(sources) && !(sources instanceof Set)) return undefined;
  const iterator = sources.values() as IterableIterator<S>;
  return { iterator, unreached: () => [...new Set(iterator)].filter(isOpen) };
}
