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
export type { Converter } from "../base/converter.js";
export * as Enums from "../base/enums.js";
export type { Membership } from "../base/membership.js";
export type { Predicate } from "../base/predicate.js";
export * as Predicates from "../base/predicates.js";
export { Stopwatch } from "../base/stopwatch.js";
export * as Suppliers from "../base/suppliers.js";
