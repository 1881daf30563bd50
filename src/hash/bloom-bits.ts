/** The serial form counts its 64-bit words in a signed 32-bit integer. */
const MAX_WORDS = 0x7fffffff;

function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** `dividend % divisor`, exact below 2^53. Beyond 32 bits the operator calls a slow library routine. */
function modulo(dividend: number, divisor: number): number {
  return dividend - Math.floor(dividend / divisor) * divisor;
}

/** The bits of a Bloom filter, laid out as they are stored: in big-endian 64-bit words. */
export class BloomBits {
  /** How many bits are set. */
  count = 0;
  private readonly words: number;

  private constructor(readonly bytes: Uint8Array) {
    this.words = bytes.length / 8;
  }

  /** All clear, or `undefined` if the serial form or the runtime has no room for them. */
  static allocate(words: number): BloomBits | undefined {
    try {
      return words <= MAX_WORDS ? new BloomBits(new Uint8Array(8 * words)) : undefined;
    } catch {
      return undefined;
    }
  }

  static copyOf(bytes: Uint8Array): BloomBits {
    const bits = new BloomBits(new Uint8Array(bytes));
    bits.recount();
    return bits;
  }

  /** How many bits there are. */
  get size(): number {
    return 64 * this.words;
  }

  /** Whether the bit at a non-negative 64-bit position, modulo the size, was set. With `setting`, it is afterwards. */
  test(high: number, low: number, setting: boolean): boolean {
    // The 57 bits that pick the word are too many for a double, so they are reduced 35 and then 22 at a time.
    const upper = modulo(high * 16 + (low >>> 28), this.words);
    const word = modulo(upper * 0x400000 + ((low >>> 6) & 0x3fffff), this.words);
    const index = 8 * word + (7 - ((low >>> 3) & 7));
    const byte = this.bytes[index];
    const bit = (byte >>> (low & 7)) & 1;
    if (setting) {
      this.bytes[index] = byte | (1 << (low & 7));
      this.count += 1 - bit;
    }
    return bit === 1;
  }

  /** Sets each bit that is set in `other`, which has the same size. */
  addAll(other: BloomBits): void {
    const ours = this.asInts();
    const theirs = other.asInts();
    for (let i = 0; i < ours.length; i++) ours[i] |= theirs[i];
    this.recount();
  }

  /** Whether `other`, which has the same size, has the same bits set. */
  equals(other: BloomBits): boolean {
    const theirs = other.asInts();
    return this.count === other.count && this.asInts().every((int, i) => int === theirs[i]);
  }

  private asInts(): Int32Array {
    return new Int32Array(this.bytes.buffer);
  }

  private recount(): void {
    const ints = this.asInts();
    let count = 0;
    for (let i = 0; i < ints.length; i++) count += countOnes(ints[i]);
    this.count = count;
  }
}
