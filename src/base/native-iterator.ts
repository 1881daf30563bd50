/** The type of {@link NativeIterator}. */
export type NativeIteratorClass = abstract new <T>() => IteratorObject<T, undefined, unknown>;

function inheritFromRuntime(): NativeIteratorClass {
  function NativeIterator(): void {}
  // Node 20 has this prototype, but no global `Iterator` to reach it by.
  NativeIterator.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
  return NativeIterator as unknown as NativeIteratorClass;
}

/** The base of every iterator class: it makes one iterable, and gives it `map`, `take` and the rest where they exist. */
export const NativeIterator: NativeIteratorClass = /* @__PURE__ */ inheritFromRuntime();
