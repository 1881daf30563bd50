import { closedBy } from "./closed-by.js";

/**
 * Compares two sequences element by element. Returns the first result that is not zero, or else sorts a prefix before
 * the longer sequence. A source that was not read to its end is closed.
 */
export function compareInLockstep<A, B>(a: Iterable<A>, b: Iterable<B>, compare: (a: A, b: B) => number): number {
  const rest = a[Symbol.iterator]();
  let open = true;
  const step = (): IteratorResult<A> => {
    // A source whose `next` throws has finished, and is not closed.
    open = false;
    const result = rest.next();
    open = !result.done;
    return result;
  };
  let order = 0;
  try {
    for (const element of b) {
      const result = step();
      order = result.done ? -1 : compare(result.value, element);
      if (order !== 0) break;
    }
    if (order === 0 && !step().done) order = 1;
  } catch (error) {
    throw open ? closedBy(error, rest) : error;
  }
  if (open) rest.return?.();
  return order;
}
