import { MultiMap, MultiSet } from "mnemonist";
import {
  ArrayListMultimap,
  Equivalence,
  HashMultimap,
  HashMultiset,
  ImmutableSet,
  Multimaps,
  Multisets,
  TreeMultimap,
  TreeMultiset,
} from "psidium";
import { gcideWords } from "../data.js";
import type { Checksum, Run, Workload } from "../workload.js";

function onWords(work: (words: string[]) => Checksum): () => Run {
  return () => {
    const words = gcideWords();
    return () => work(words);
  };
}

function countInMap<K>(keys: K[]): Map<K, number> {
  const counts = new Map<K, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

function positionsInMap<K>(keys: K[]): Map<K, number[]> {
  const positions = new Map<K, number[]>();
  for (let i = 0; i < keys.length; i++) {
    const list = positions.get(keys[i]);
    if (list === undefined) positions.set(keys[i], [i]);
    else list.push(i);
  }
  return positions;
}

function successorsInMap<K>(keys: K[]): Map<K, Set<K>> {
  const successors = new Map<K, Set<K>>();
  for (let i = 1; i < keys.length; i++) {
    const set = successors.get(keys[i - 1]);
    if (set === undefined) successors.set(keys[i - 1], new Set<K>().add(keys[i]));
    else set.add(keys[i]);
  }
  return successors;
}

export const workloads: Workload[] = [
  {
    name: "count 900,000 words",
    target: 1,
    contenders: {
      psidium: onWords((words) => {
        const counts = new HashMultiset<string>();
        for (const word of words) counts.add(word);
        return `${counts.elementSet().size} ${counts.count("the")}`;
      }),
      Map: onWords((words) => {
        const counts = countInMap(words);
        return `${counts.size} ${counts.get("the")}`;
      }),
      mnemonist: onWords((words) => {
        const counts = new MultiSet<string>();
        for (const word of words) counts.add(word);
        return `${counts.dimension} ${counts.count("the")}`;
      }),
    },
  },
  {
    name: "group 900,000 positions by word, in arrays",
    target: 1,
    contenders: {
      psidium: onWords((words) => {
        const positions = new ArrayListMultimap<string, number>();
        for (let i = 0; i < words.length; i++) positions.put(words[i], i);
        return `${positions.keySet().size} ${positions.get("the").length}`;
      }),
      Map: onWords((words) => {
        const positions = positionsInMap(words);
        return `${positions.size} ${positions.get("the")!.length}`;
      }),
      mnemonist: onWords((words) => {
        const positions = new MultiMap<string, number>();
        for (let i = 0; i < words.length; i++) positions.set(words[i], i);
        return `${positions.dimension} ${positions.get("the")!.length}`;
      }),
    },
  },
  {
    name: "group 900,000 words by the word before, in sets",
    target: 1,
    contenders: {
      psidium: onWords((words) => {
        const successors = new HashMultimap<string, string>();
        for (let i = 1; i < words.length; i++) successors.put(words[i - 1], words[i]);
        return `${successors.keySet().size} ${successors.get("the").size}`;
      }),
      Map: onWords((words) => {
        const successors = successorsInMap(words);
        return `${successors.size} ${successors.get("the")!.size}`;
      }),
      mnemonist: onWords((words) => {
        const successors = new MultiMap<string, string>(Set);
        for (let i = 1; i < words.length; i++) successors.set(words[i - 1], words[i]);
        return `${successors.dimension} ${successors.get("the")!.size}`;
      }),
    },
  },
  {
    name: "the 10 most common words",
    contenders: {
      psidium: () => {
        const counts = new HashMultiset(gcideWords());
        return () => Multisets.mostCommon(counts, 10).join();
      },
      Map: () => {
        const counts = countInMap(gcideWords());
        return () =>
          [...counts]
            .sort((a, b) => b[1] - a[1])
            .slice(0, 10)
            .join();
      },
      mnemonist: () => {
        const counts = MultiSet.from(gcideWords());
        return () => counts.top(10).join();
      },
    },
  },
];

const ROUNDS = 20_000;

function keysOfEachKind(): unknown[][] {
  const kinds = [(i: number) => i, (i: number) => i + 0.5, (i: number) => `key ${i}`, (i: number) => ({ i })];
  return kinds.map((keyOf) => Array.from({ length: ROUNDS }, (_, i) => keyOf(i % 500)));
}

export const mixers: Record<string, () => unknown> = {
  psidium() {
    const byValue = Array.from({ length: ROUNDS }, (_, i) => ImmutableSet.of(i % 500));
    for (const keys of [...keysOfEachKind(), byValue]) {
      for (const equivalence of [undefined, Equivalence.deep()]) {
        const options = { keyEquivalence: equivalence, valueEquivalence: equivalence };
        const entries = keys.map((key): [unknown, unknown] => [key, key]);
        Multisets.mostCommon(new HashMultiset(keys, { equivalence }), 10);
        Multimaps.invertFrom(new ArrayListMultimap(entries, options), new HashMultimap(null, options));
      }
    }
    for (const keys of keysOfEachKind().slice(0, 3)) {
      Multisets.mostCommon(new TreeMultiset(keys), 10);
      Multimaps.invertFrom(keys.entries(), new TreeMultimap());
    }
  },
  // Hand-written code is written anew for each kind of key, so the native idiom has no mixer.
  mnemonist() {
    for (const keys of keysOfEachKind()) {
      MultiSet.from(keys).top(10);
      for (const multimap of [new MultiMap(), new MultiMap(Set)]) for (const key of keys) multimap.set(key, key);
    }
  },
};
