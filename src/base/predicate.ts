/** A test of one value. */
export type Predicate<T> = (value: T) => boolean;
