// Austin Appleby's MurmurHash3, in its x86 32-bit variant.
import { HashCode } from "../hash-code.js";
import type { Accumulator } from "./accumulator.js";

function scramble(word: number): number {
  const product = Math.imul(word, 0xcc9e2d51);
  return Math.imul((product << 15) | (product >>> 17), 0x1b873593);
}

function mix(hash: number, word: number): number {
  const mixed = hash ^ scramble(word);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + (0xe6546b64 | 0)) | 0;
}

function conclude(hash: number, tail: number, length: number): number {
  let mixed = hash ^ scramble(tail) ^ length;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** Hashes `text` straight from its characters, or returns `undefined` if it is not all ASCII. */
export function murmur3_32OfAscii(text: string, seed: number): number | undefined {
  // One character a turn keeps this small enough to be inlined, which gains more on short keys than unrolling would.
  let hash = seed;
  let word = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80) return undefined;
    word |= unit << (i << 3);
    if ((i & 3) === 3) {
      hash = mix(hash, word);
      word = 0;
    }
  }
  return conclude(hash, word, text.length);
}

export class Murmur3_32 implements Accumulator {
  private total = 0;

  constructor(private hash: number) {}

  update(view: DataView, length: number): void {
    let { hash } = this;
    for (let i = 0; i + 4 <= length; i += 4) hash = mix(hash, view.getInt32(i, true));
    this.hash = hash;
    this.total = (this.total + length) | 0;
  }

  finish(view: DataView, length: number): HashCode {
    this.update(view, length);
    let tail = 0;
    for (let i = 1; i <= length % 4; i++) tail = (tail << 8) | view.getUint8(length - i);
    return HashCode.fromWords(conclude(this.hash, tail, this.total));
  }
}
