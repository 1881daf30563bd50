import { DefaultMap } from "mnemonist";
import { Equivalence, HashBasedTable, ImmutableTable, Tables, TreeBasedTable } from "psidium";
import { gcideWords } from "../data.js";
import type { Area, Workload } from "../workload.js";

/** The row key and the column key of each cell. */
type Keys<K> = [K[], K[]];

function wordPairs(): Keys<string> {
  const words = gcideWords();
  return [words.slice(0, -1), words.slice(1)];
}

function grid(): Keys<number> {
  const cells = Array.from({ length: 900_000 }, (_, i) => i);
  return [cells.map((i) => Math.floor(i / 300)), cells.map((i) => i % 300)];
}

function withTable<K>([rows, columns]: Keys<K>): number {
  const table = new HashBasedTable<K, K, number>();
  for (let i = 0; i < rows.length; i++) table.put(rows[i], columns[i], i);
  let sum = 0;
  for (let i = 0; i < rows.length; i++) sum += table.get(rows[i], columns[i])!;
  return sum;
}

function withMaps<K>([rows, columns]: Keys<K>): number {
  const table = new Map<K, Map<K, number>>();
  for (let i = 0; i < rows.length; i++) {
    let row = table.get(rows[i]);
    if (row === undefined) table.set(rows[i], (row = new Map()));
    row.set(columns[i], i);
  }
  let sum = 0;
  for (let i = 0; i < rows.length; i++) sum += table.get(rows[i])!.get(columns[i])!;
  return sum;
}

function withDefaultMap<K>([rows, columns]: Keys<K>): number {
  const table = new DefaultMap<K, Map<K, number>>(() => new Map());
  for (let i = 0; i < rows.length; i++) table.get(rows[i]).set(columns[i], i);
  let sum = 0;
  for (let i = 0; i < rows.length; i++) sum += table.peek(rows[i])!.get(columns[i])!;
  return sum;
}

function fillAndRead<K>(name: string, keys: () => Keys<K>): Workload {
  const using = (work: (keys: Keys<K>) => number) => () => work.bind(null, keys());
  return {
    name: `fill and read a table of ${name}`,
    target: 1,
    contenders: { psidium: using(withTable), "nested Maps": using(withMaps), mnemonist: using(withDefaultMap) },
  };
}

export const workloads: Workload[] = [fillAndRead("word pairs", wordPairs), fillAndRead("3,000 by 300 integers", grid)];

function mixedKeys(): Keys<{}> {
  const kinds = (i: number): {}[] => [i % 70, `k${i % 90}`, { i }, (i % 50) + 0.5];
  const keys = Array.from({ length: 20_000 }, (_, i) => kinds(i)[i % 4]);
  return [keys, keys.toReversed()];
}

export const mixers: Area["mixers"] = {
  psidium() {
    withTable(mixedKeys());
    const cells = Array.from({ length: 10_000 }, (_, i) => [i % 101, i % 103, i] as const);
    const tables = [
      new TreeBasedTable(cells),
      new HashBasedTable(cells, { rowEquivalence: Equivalence.deep() }),
      ImmutableTable.copyOf(cells),
    ];
    for (const table of tables) for (const [column, row] of Tables.transpose(table)) table.get(row, column);
  },
  "nested Maps": () => withMaps(mixedKeys()),
  mnemonist: () => withDefaultMap(mixedKeys()),
};
