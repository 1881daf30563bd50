export { AbstractAsyncIterator } from "../iterate/abstract-async-iterator.js";
export { AbstractIterator } from "../iterate/abstract-iterator.js";
export { AbstractSequentialIterator } from "../iterate/abstract-sequential-iterator.js";
export * as AsyncIterators from "../iterate/async-iterators.js";
export * as Iterables from "../iterate/iterables.js";
export * as Iterators from "../iterate/iterators.js";
export type { ListIterator } from "../iterate/list-iterator.js";
export type * from "../iterate/types.js";
