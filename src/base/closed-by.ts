/** Closes `iterator` because of `error`, and returns that error to be thrown. */
export function closedBy(error: unknown, iterator: { return?(): unknown }): unknown {
  try {
    iterator.return?.();
  } catch {
    // As in `for...of`, the error that stopped the work matters more than one from cleaning up after it.
  }
  return error;
}
