// Sequences of requests for a cache of 2,000 entries.
import { seededRandom } from "./data.js";

const LENGTH = 500_000;

function generate(next: (i: number, random: () => number) => number, length = LENGTH): number[] {
  const random = seededRandom(1);
  return Array.from({ length }, (_, i) => next(i, random));
}

/** Turns a number in [0, 1) into a rank below `keys`, with a chance in proportion to `rank ** -skew`. */
function zipfRanks(keys: number, skew: number): (fraction: number) => number {
  let total = 0;
  const totals = Float64Array.from({ length: keys }, (_, rank) => (total += (rank + 1) ** -skew));
  return (fraction) => {
    let [low, high] = [0, keys - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (totals[middle] < fraction * total) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}

/** Asks for a new key or for the one at some depth of an LRU stack. If deeper is never likelier, LRU is optimal. */
function byStackDepth(newShare: number, depthOf: (fraction: number) => number): number[] {
  const stack: number[] = [];
  return generate((i, random) => {
    const depth = Math.floor(depthOf(random()));
    const key = random() < newShare || depth >= stack.length ? i : stack.splice(stack.length - 1 - depth, 1)[0];
    stack.push(key);
    return key;
  });
}

/** A million Zipf(0.9) requests over 100,000 keys. */
export function zipf(): number[] {
  const rankOf = zipfRanks(100_000, 0.9);
  return generate((_, random) => rankOf(random()), 1_000_000);
}

/** Popular keys, interrupted by scans of four times the cache's size. */
export function scans(): number[] {
  const rankOf = zipfRanks(5000, 0.9);
  return generate((i, random) => (i % 20_000 < 12_000 ? rankOf(random()) : -i));
}

/** Traces on which LRU does well. On each, S3-FIFO with a fixed small queue is far behind it. */
export const RECENCY_TRACES: Record<string, () => number[]> = {
  "exponential reuse distances": () => byStackDepth(0.3, (fraction) => -1500 * Math.log(1 - fraction)),
  "even reuse distances up to the cache's size": () => byStackDepth(0.2, (fraction) => 2000 * fraction),
  "a sliding working set": () => generate((i, random) => Math.floor(i / 3 + random() * 1500)),
  "a working set that jumps": () => generate((i, random) => Math.floor(i / 8000) * 1900 + Math.floor(random() * 1900)),
  "each key read back once": () => generate((i) => (i >> 1) - (i % 2) * 950),
  "sessions that come and go": () => {
    const sessions = Array.from({ length: 1200 }, (_, i) => -i - 1);
    return generate((i, random) => {
      const slot = Math.floor(random() * sessions.length);
      if (random() < 0.2) sessions[slot] = i;
      return sessions[slot];
    });
  },
};
