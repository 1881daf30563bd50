import type { HashCode } from "../hash-code.js";

/** A multiple of every algorithm's block size. */
export const BLOCK = 64;

/**
 * One run of a hash algorithm. Its caller does the buffering, so an algorithm never holds part of a block.
 */
export interface Accumulator {
  /** Takes in `length` bytes, a multiple of {@link BLOCK}. At least one more block's worth follows them. */
  update(view: DataView, length: number): void;
  /** Takes in the last `length` bytes, and ends the run. */
  finish(view: DataView, length: number): HashCode;
}
