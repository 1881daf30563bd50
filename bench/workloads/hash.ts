import MurmurHash3 from "imurmurhash";
import { BloomFilter as MnemonistFilter } from "mnemonist";
import { BloomFilter, Funnels, Hashing } from "psidium";
import { gcideWords, russianLines } from "../data.js";
import type { Area, Run, Workload } from "../workload.js";

const FPP = 0.01;

const distinctWords = (): string[] => [...new Set(gcideWords())];
const russianWords = (): string[] => [...new Set(russianLines().flatMap((line) => line.match(/\p{L}+/gu) ?? []))];

function sumOfHashes(hash: (word: string) => number): Run {
  const words = gcideWords();
  return () => {
    let sum = 0;
    for (const word of words) sum = (sum + hash(word)) | 0;
    return sum;
  };
}

/** How to work one library's filter. */
interface Filters<F> {
  create(capacity: number): F;
  put(filter: F, word: string): unknown;
  mightContain(filter: F, word: string): boolean;
}

const ours: Filters<BloomFilter<string>> = {
  create: (capacity) => new BloomFilter(Funnels.stringFunnel(), capacity, FPP),
  put: (filter, word) => filter.put(word),
  mightContain: (filter, word) => filter.mightContain(word),
};

const mnemonist: Filters<MnemonistFilter> = {
  create: (capacity) => new MnemonistFilter({ capacity, errorRate: FPP }),
  put: (filter, word) => filter.add(word),
  mightContain: (filter, word) => filter.test(word),
};

function filled<F>(filters: Filters<F>, words: string[]): F {
  const filter = filters.create(words.length);
  for (const word of words) filters.put(filter, word);
  return filter;
}

function countClaims<F>(filters: Filters<F>, filter: F, words: string[]): number {
  let claims = 0;
  for (const word of words) if (filters.mightContain(filter, word)) claims++;
  return claims;
}

function putting<F>(filters: Filters<F>, words: string[]): Run {
  return () => countClaims(filters, filled(filters, words), words.slice(-100));
}

function asking<F>(filters: Filters<F>, words: string[]): Run {
  const members = words.filter((_, i) => i % 2 === 0);
  const strangers = words.filter((_, i) => i % 2 === 1);
  const filter = filled(filters, members);
  // Filters that hash differently err on different words, so the checksum only asks that they err rarely.
  return () =>
    `${countClaims(filters, filter, members)} ${countClaims(filters, filter, strangers) < 5 * FPP * strangers.length}`;
}

function bloomWorkload(name: string, work: typeof putting, words: () => string[]): Workload {
  return {
    name,
    target: 1,
    contenders: { psidium: () => work(ours, words()), mnemonist: () => work(mnemonist, words()) },
  };
}

export const workloads: Workload[] = [
  {
    name: "murmur3_32().hashString on words",
    target: 1,
    contenders: {
      psidium: () => sumOfHashes((word) => Hashing.murmur3_32().hashString(word).asInt()),
      imurmurhash: () => {
        const state = new MurmurHash3();
        return sumOfHashes((word) => state.reset().hash(word).result());
      },
    },
  },
  bloomWorkload("Bloom filter put on words", putting, distinctWords),
  bloomWorkload("Bloom filter mightContain on words, half of them present", asking, distinctWords),
  bloomWorkload("Bloom filter put on Cyrillic words", putting, russianWords),
];

const MIXED_TEXTS = ["guava", "гуава", "💰", "a longer key than the others, by some way"];

export const mixers: Area["mixers"] = {
  psidium: () => {
    const functions = [
      Hashing.murmur3_32(7),
      Hashing.murmur3_128(),
      Hashing.sipHash24(),
      Hashing.farmHashFingerprint64(),
      Hashing.crc32(),
    ];
    const strings = new BloomFilter(Funnels.stringFunnel(), 1000);
    const integers = new BloomFilter(Funnels.integerFunnel(), 10_000);
    const longs = new BloomFilter(Funnels.longFunnel(), 10_000);
    const pairs = new BloomFilter<[number, string]>(([id, name], into) => into.putInt(id).putString(name), 10_000);
    for (let i = 0; i < 20_000; i++) {
      const text = MIXED_TEXTS[i % 4] + i;
      const hashFunction = functions[i % 5];
      hashFunction.hashString(text).asInt();
      hashFunction.newHasher().putInt(i).putString(text).hash();
      if (!strings.mightContain(text)) strings.put(text);
      integers.put(i);
      longs.put(BigInt(i));
      pairs.put([i, text]);
    }
  },
  imurmurhash: () => {
    for (let i = 0; i < 20_000; i++) new MurmurHash3(MIXED_TEXTS[i % 4] + i, i % 5).result();
  },
  mnemonist: () => {
    const filter = new MnemonistFilter(1000);
    for (let i = 0; i < 20_000; i++) if (!filter.test(MIXED_TEXTS[i % 4] + i)) filter.add(MIXED_TEXTS[i % 4] + i);
  },
};
