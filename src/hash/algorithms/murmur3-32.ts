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

function conclude(hash: number, tail: number, length: number): HashCode {
  let mixed = hash ^ scramble(tail) ^ length;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return HashCode.fromWords([mixed ^ (mixed >>> 16)]);
}

/** Hashes `text` straight from its characters, or returns `undefined` if it is not all ASCII. */
export function murmur3_32OfAscii(text: string, seed: number): HashCode | undefined {
  const whole = text.length & ~3;
  let hash = seed;
  for (let i = 0; i < whole; i += 4) {
    const a = text.charCodeAt(i);
    const b = text.charCodeAt(i + 1);
    const c = text.charCodeAt(i + 2);
    const d = text.charCodeAt(i + 3);
    if ((a | b | c | d) >= 0x80) return undefined;
    hash = mix(hash, a | (b << 8) | (c << 16) | (d << 24));
  }
  let tail = 0;
  for (let i = text.length - 1; i >= whole; i--) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80) return undefined;
    tail = (tail << 8) | unit;
  }
  return conclude(hash, tail, text.length);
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
    return conclude(this.hash, tail, this.total);
  }
}
