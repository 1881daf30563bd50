import { checkIterable } from "./checks.js";

/** A conversion that works both ways. Its functions need no `this`, so they can be passed to `map`. */
export interface Converter<A, B> {
  /** Converts one value. */
  readonly convert: (value: A) => B;
  /** A lazy view of `values`, converted. */
  readonly convertAll: (values: Iterable<A>) => Iterable<B>;
  /** The converter for the other direction. */
  readonly reverse: () => Converter<B, A>;
}

export function converterOf<A, B>(
  forward: (value: A) => B,
  backward: (value: B) => A,
  opposite?: Converter<B, A>,
): Converter<A, B> {
  const converter: Converter<A, B> = {
    convert: forward,
    convertAll: (values) => {
      checkIterable("values", values);
      return {
        *[Symbol.iterator]() {
          for (const value of values) yield forward(value);
        },
      };
    },
    reverse: () => (opposite ??= converterOf(backward, forward, converter)),
  };
  return Object.freeze(converter);
}
