import { HashCode } from "../hash-code.js";

/**
 * A 64-bit register in two signed 32-bit halves, for loops in which `bigint` would allocate at every step. Each
 * operation changes the register in place and returns it.
 */
export class Int64 {
  declare high: number;
  declare low: number;

  constructor(high: number, low: number) {
    this.high = high | 0;
    this.low = low | 0;
  }

  static from(value: bigint): Int64 {
    return new Int64(Number(BigInt.asIntN(32, value >> 32n)), Number(BigInt.asIntN(32, value)));
  }

  /** The eight little-endian bytes at `index`. */
  static read(view: DataView, index: number): Int64 {
    return new Int64(view.getInt32(index + 4, true), view.getInt32(index, true));
  }

  /** The `count` little-endian bytes at `index`, at most eight. */
  static readPart(view: DataView, index: number, count: number): Int64 {
    let high = 0;
    let low = 0;
    for (let i = count - 1; i >= 4; i--) high = (high << 8) | view.getUint8(index + i);
    for (let i = Math.min(count, 4) - 1; i >= 0; i--) low = (low << 8) | view.getUint8(index + i);
    return new Int64(high, low);
  }

  copy(): Int64 {
    return new Int64(this.high, this.low);
  }

  add(other: Int64): this {
    const low = (this.low + other.low) | 0;
    const carry = ((this.low & other.low) | ((this.low | other.low) & ~low)) >>> 31;
    this.high = (this.high + other.high + carry) | 0;
    this.low = low;
    return this;
  }

  multiply(other: Int64): this {
    const low = Math.imul(this.low, other.low);
    // A double holds the product of the low halves to within 2^11. Less its exact low word, it rounds to the high word.
    const carry = (((this.low >>> 0) * (other.low >>> 0) - (low >>> 0)) / 0x100000000 + 0.5) | 0;
    this.high = (Math.imul(this.high, other.low) + Math.imul(this.low, other.high) + carry) | 0;
    this.low = low;
    return this;
  }

  xor(other: Int64): this {
    this.high ^= other.high;
    this.low ^= other.low;
    return this;
  }

  /** `x ^= x >>> distance`, for a distance from 32 to 63. */
  xorShifted(distance: number): this {
    this.low ^= this.high >>> (distance - 32);
    return this;
  }

  /** For a distance from 1 to 63. */
  rotateLeft(distance: number): this {
    const high = distance < 32 ? this.high : this.low;
    const low = distance < 32 ? this.low : this.high;
    // A shift takes its distance modulo 32. Shifting in two steps makes a distance of 32 shift every bit out.
    this.high = (high << distance) | ((low >>> 1) >>> ~distance);
    this.low = (low << distance) | ((high >>> 1) >>> ~distance);
    return this;
  }

  rotateRight(distance: number): this {
    return this.rotateLeft(64 - distance);
  }

  toHashCode(): HashCode {
    return HashCode.fromWords([this.low, this.high]);
  }
}
