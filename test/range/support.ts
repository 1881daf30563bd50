// A model of ranges with integer endpoints from 0 to `limit`: the halves from -0.5 to `limit + 0.5` that each holds.
import fc from "fast-check";
import { Range } from "psidium";
import { expect } from "vitest";

/** A range as the cells `from` up to `to`. Cell `i` stands for the value `(i - 1) / 2`. */
export type Cells = [from: number, to: number];

export function lineOf(limit: number, keyOf: (n: number) => any = (n) => n, options?: any) {
  const length = 2 * limit + 3;
  const pointOf = (cell: number) => keyOf((cell - 1) / 2);

  function rangeOf([from, to]: Cells): Range<any> {
    const lower = [keyOf(Math.floor((from - 1) / 2)), from % 2 ? "CLOSED" : "OPEN"] as const;
    const upper = [keyOf(Math.floor((to - 1) / 2)), to % 2 ? "OPEN" : "CLOSED"] as const;
    if (from === 0) return to === length ? Range.all(options) : Range.upTo(...upper, options);
    return to === length ? Range.downTo(...lower, options) : Range.range(...lower, ...upper, options);
  }

  const cut = fc.oneof({ arbitrary: fc.integer({ min: 1, max: length - 1 }), weight: 8 }, fc.constantFrom(0, length));
  const cells = fc
    .tuple(cut, cut)
    .map(([a, b]): Cells => [Math.min(a, b), Math.max(a, b)])
    .filter(([from, to]) => from < length && to > 0);
  return { length, pointOf, rangeOf, cells };
}

/** The stretches of `model` that hold one and the same thing, other than `undefined`. */
export function runsOf<T>(model: (T | undefined)[]): [Cells, T][] {
  const runs: [Cells, T][] = [];
  for (const [cell, held] of model.entries()) {
    if (held === undefined) continue;
    if (held === model[cell - 1]) runs.at(-1)![0][1]++;
    else runs.push([[cell, cell + 1], held]);
  }
  return runs;
}

export const reversed = { comparator: (a: number, b: number) => b - a };

/** One line for each way of comparing endpoints. */
export const LINES = {
  numbers: [(n) => n, undefined],
  strings: [(n) => String(2 * n + 1100), undefined],
  dates: [(n) => new Date(2 * n), undefined],
  "a comparator": [(n) => 100 - n, reversed],
} as const;

export const illegal = (message: RegExp) =>
  expect.objectContaining({ name: "IllegalArgumentError", message: expect.stringMatching(message) });
