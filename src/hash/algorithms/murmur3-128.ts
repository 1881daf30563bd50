// Austin Appleby's MurmurHash3, in its x64 128-bit variant.
import { HashCode } from "../hash-code.js";
import type { Accumulator } from "./accumulator.js";
import { Int64 } from "./int64.js";

const C1 = /* @__PURE__ */ new Int64(0x87c37b91, 0x114253d5);
const C2 = /* @__PURE__ */ new Int64(0x4cf5ad43, 0x2745937f);
const FIVE = /* @__PURE__ */ new Int64(0, 5);
const STEP1 = /* @__PURE__ */ new Int64(0, 0x52dce729);
const STEP2 = /* @__PURE__ */ new Int64(0, 0x38495ab5);
const AVALANCHE1 = /* @__PURE__ */ new Int64(0xff51afd7, 0xed558ccd);
const AVALANCHE2 = /* @__PURE__ */ new Int64(0xc4ceb9fe, 0x1a85ec53);

function mixFirst(hash: Int64, word: Int64): Int64 {
  return hash.xor(word.multiply(C1).rotateLeft(31).multiply(C2));
}

function mixSecond(hash: Int64, word: Int64): Int64 {
  return hash.xor(word.multiply(C2).rotateLeft(33).multiply(C1));
}

function avalanche(hash: Int64): Int64 {
  return hash.xorShifted(33).multiply(AVALANCHE1).xorShifted(33).multiply(AVALANCHE2).xorShifted(33);
}

export class Murmur3_128 implements Accumulator {
  private readonly first: Int64;
  private readonly second: Int64;
  private total = 0;

  // Guava holds the seed and the length in signed 32-bit integers and widens them with their sign. The C++ original
  // does not, so the two part ways on a negative seed and on 2 GiB of input or more. This follows Guava.
  constructor(seed: number) {
    this.first = new Int64(seed >> 31, seed);
    this.second = new Int64(seed >> 31, seed);
  }

  update(view: DataView, length: number): void {
    const { first, second } = this;
    for (let i = 0; i + 16 <= length; i += 16) {
      mixFirst(first, Int64.read(view, i)).rotateLeft(27).add(second).multiply(FIVE).add(STEP1);
      mixSecond(second, Int64.read(view, i + 8))
        .rotateLeft(31)
        .add(first)
        .multiply(FIVE)
        .add(STEP2);
    }
    this.total = (this.total + length) | 0;
  }

  finish(view: DataView, length: number): HashCode {
    this.update(view, length);
    const { first, second } = this;
    const rest = length % 16;
    mixFirst(first, Int64.readPart(view, length - rest, Math.min(rest, 8)));
    if (rest > 8) mixSecond(second, Int64.readPart(view, length - rest + 8, rest - 8));
    const total = new Int64(this.total >> 31, this.total);
    first.xor(total).add(second.xor(total));
    avalanche(second.add(first));
    second.add(avalanche(first).add(second));
    return HashCode.fromWords([first.low, first.high, second.low, second.high]);
  }
}
