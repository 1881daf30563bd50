export type { ValueObject } from "../base/equality.js";
export { Equivalence, type EquivalenceWrapper } from "../base/equivalence.js";
export {
  IllegalArgumentError,
  IllegalStateError,
  IndexOutOfBoundsError,
  NoSuchElementError,
  UnsupportedOperationError,
} from "../base/errors.js";
export type { Comparable, Comparator } from "../base/natural-order.js";
export * as Objects from "../base/objects.js";
export { Optional } from "../base/optional.js";
export { type NaturallyOrdered, Ordering } from "../base/ordering.js";
export * as Preconditions from "../base/preconditions.js";
export type { WaitOptions } from "../base/signal.js";
export { Ticker } from "../base/ticker.js";
