import * as iterOps from "iter-ops";
import * as itertools from "itertools";
import { Iterators } from "psidium";
import type { Workload } from "../workload.js";

const COUNT = 2_000_000;

type Chain = <T, R>(
  source: Iterable<T>,
  keep: (element: T) => boolean,
  map: (element: T) => R,
  size: number,
) => Iterable<R[]>;

const chains: Record<string, Chain> = {
  psidium: (source, keep, map, size) =>
    Iterators.partition(Iterators.transform(Iterators.filter(source, keep), map), size),
  "iter-ops": (source, keep, map, size) =>
    iterOps.pipeSync(source, iterOps.filter(keep), iterOps.map(map), iterOps.page(size)),
  itertools: (source, keep, map, size) => itertools.chunked(itertools.imap(itertools.ifilter(source, keep), map), size),
};

function forEachChain<R>(make: (chain: Chain) => R): Record<string, R> {
  return Object.fromEntries(Object.entries(chains).map(([name, chain]) => [name, make(chain)]));
}

function chainOver(name: string, sourceOf: (numbers: number[]) => Iterable<number>): Workload {
  return {
    name: `filter, transform and partition two million numbers from ${name}`,
    target: 1.2,
    contenders: forEachChain((chain) => () => {
      const numbers = Array.from({ length: COUNT }, (_, i) => i);
      return () => {
        let checksum = 0;
        for (const group of chain(
          sourceOf(numbers),
          (n) => n % 3 !== 0,
          (n) => n * 2,
          100,
        )) {
          checksum += group[0] + group.length;
        }
        return checksum;
      };
    }),
  };
}

export const workloads: Workload[] = [
  chainOver("an array", (numbers) => numbers),
  chainOver("an iterator", (numbers) => numbers.values()),
];

export const mixers: Record<string, () => unknown> = forEachChain((chain) => () => {
  const numbers = Array.from({ length: 20_000 }, (_, i) => i / 2);
  const words = numbers.map(String);
  return [
    [...chain(numbers, (n) => n > 9, Math.sqrt, 7)],
    [
      ...chain(
        new Set(words),
        (word) => word.length > 2,
        (word) => ({ word }),
        3,
      ),
    ],
    [
      ...chain(
        new Map(words.entries()),
        ([i]) => i % 2 === 0,
        ([, word]) => word,
        50,
      ),
    ],
    [...chain(words.join(""), (letter) => letter !== ".", Number, 10)],
    [...chain(chain(words, Boolean, Number, 2), (pair) => pair.length === 2, String, 4)],
  ];
});
