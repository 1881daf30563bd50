import assert from "node:assert";
import { readFileSync } from "node:fs";
import {
  ArrayTable,
  Equivalence,
  HashBasedTable,
  HashSet,
  IllegalArgumentError,
  ImmutableTable,
  IndexOutOfBoundsError,
  Ordering,
  Tables,
  TreeBasedTable,
  UnsupportedOperationError,
} from "psidium";
import { EqualsTester } from "psidium/testing";
import { describe, expect, test, vi } from "vitest";
import { Point } from "../../support/contract.js";
import type { Cell } from "./table-contract.js";

const caseless = Equivalence.equals().onResultOf((key: string) => key.toLowerCase());
const bothCaseless = { rowEquivalence: caseless, columnEquivalence: caseless };
const reversed = Ordering.natural<any>().reverse();

/** Cells from words such as "ax", whose values count up from 1. */
const cells = (words: string) => words.split(" ").map(([row, column], i): Cell => [row, column, i + 1]);

test("the stored forms still open, and are still written", () => {
  const { sparse, dense } = JSON.parse(readFileSync(new URL("../../fixtures/tables.json", import.meta.url), "utf8"));
  for (const table of [new HashBasedTable(sparse), ImmutableTable.copyOf(sparse)]) {
    expect([String(table), table.toJSON()]).toEqual(["{b={2=x, 1=y}, __proto__={2=z}}", sparse]);
  }
  expect(new TreeBasedTable(sparse).toJSON()).toEqual(sparse.toReversed());
  const table = ArrayTable.fromJSON(dense);
  expect([...table.values()]).toEqual(["x", undefined, undefined, "y"]);
  expect(JSON.stringify(table)).toBe(JSON.stringify(dense));
});

describe.each<[string, (cells: Cell[], options?: any) => any]>([
  ["HashBasedTable", (cells, options) => new HashBasedTable(cells, options)],
  ["ImmutableTable", (cells, options) => ImmutableTable.copyOf(cells, options)],
  ["ArrayTable", (cells, options) => ArrayTable.fromJSON(cells, options)],
])("the keys of a %s", (_, make) => {
  test("compare by value", () => {
    const table = make([0, 3].map((x) => [new Point(x, 0), new Point(1, 1), new Point(x, x)]));
    expect(table.column(new Point(1, 1)).get(new Point(3, 0))).toEqual(new Point(3, 3));
    expect([table.containsValue(new Point(3, 3)), table.containsRow(new Point(6, 0))]).toEqual([true, false]);
  });

  test("go by an equivalence, in every view", () => {
    const table = make(cells("ax Ay bX BY"), bothCaseless);
    expect([table.rowKeySet().size, table.columnKeySet().size, table.get("A", "X")]).toEqual([2, 2, 1]);
    expect([...table.column("Y").keys()]).toEqual(["a", "b"]);
    expect(table.columnKeySet().union(new Set("Xz")).size).toBe(3);
    expect(table.cellSet().union(new Set(cells("AX"))).size).toBe(4);
    expect(table.rowMap().equals(new Map(table.rowMap()))).toBe(true);
    expect(new ArrayTable(table).get("B", "y")).toBe(4);
    expect(() => make([], { equivalence: caseless })).toThrow(/got "equivalence"/);
    expect(() => make([], { columnEquivalence: 1 })).toThrow(/^columnEquivalence must/);
  });
});

describe("the cost of columns", () => {
  const counting = (count: () => void) => ({
    hashed: () => {
      const rule = Equivalence.of<number>(Object.is, (key) => (count(), key));
      return new HashBasedTable<number, number, number>(null, { rowEquivalence: rule, columnEquivalence: rule });
    },
    sorted: () => {
      const rule = (a, b) => (count(), a - b);
      return new TreeBasedTable<number, number, number>(null, { rowComparator: rule, columnComparator: rule });
    },
  });

  test.each(["hashed", "sorted"])("in a %s table follows the column, and is not paid until one is used", (kind) => {
    let calls = 0;
    const table = counting(() => calls++)[kind]();
    const cost = (work: () => unknown) => ((calls = 0), work(), calls);
    for (let row = 0; row < 5000; row++) table.put(row, row < 3 ? 1 : 0, row);
    const replace = () => table.put(4000, 0, 7);
    replace();
    const unindexed = cost(replace);
    expect(cost(() => [String(table), table.toJSON(), table.row(1).size, table.rowKeySet().size])).toBeGreaterThan(0);
    expect(cost(replace)).toBe(unindexed);
    const column = table.column(1);
    expect(cost(replace)).toBeGreaterThan(unindexed);
    expect(cost(() => expect([column.size, [...column.values()]]).toEqual([3, [0, 1, 2]]))).toBeLessThan(100);
    expect(cost(() => column.clear())).toBeLessThan(400);
    expect([table.size, table.columnKeySet().size]).toEqual([4997, 1]);
  });
});

describe("HashBasedTable", () => {
  test("keeps the first of equivalent keys, and removes by any", () => {
    const table = new HashBasedTable(cells("ax"), bothCaseless);
    const column = table.column("Y");
    table.putAll(cells("AX Ay"));
    expect([String(table), String(column)]).toEqual(["{a={x=1, y=2}}", "{a=2}"]);
    column.delete("A");
    table.remove("A", "X");
    expect([table.rowMap().size, table.columnMap().size]).toEqual([0, 0]);
  });

  test("a key whose hash throws changes nothing", () => {
    const table = new HashBasedTable<any, any, number>(null, bothCaseless);
    table.columnKeySet();
    for (const [row, column] of [
      [1, "x"],
      ["a", 1],
    ])
      expect(() => table.put(row, column, 1)).toThrow(TypeError);
    expect([table.size, table.rowMap().size, table.columnMap().size]).toEqual([0, 0, 0]);
  });

  test("its column views are deeply equal whenever columns were first read", () => {
    const [early, late] = [new HashBasedTable(), new HashBasedTable()];
    early.columnKeySet();
    for (const table of [early, late]) table.putAll(cells("ay bx az ax"));
    const transformed = (table) => Tables.transformValues(Tables.transpose(table), String);
    const views = [
      (t) => t,
      (t) => t.column("x"),
      (t) => t.columnKeySet(),
      (t) => t.columnMap(),
      transformed,
      (t) => transformed(t).cellSet(),
    ];
    for (const view of views) assert.deepStrictEqual(view(early), view(late));
  });

  test("takes its own transpose, and prints itself", () => {
    const table = new HashBasedTable<string, string, unknown>(cells("ab ba"));
    table.putAll(Tables.transpose(table));
    expect(String(table)).toBe("{a={b=2}, b={a=1}}");
    table.put("a", "b", table);
    expect(String(table)).toBe("{a={b=[Circular]}, b={a=1}}");
  });
});

describe("TreeBasedTable", () => {
  test("goes by its comparators, which a copy keeps", () => {
    const table = new TreeBasedTable(cells("ax ay bx"), { rowComparator: reversed });
    expect(String(new TreeBasedTable(table))).toBe("{b={x=3}, a={x=1, y=2}}");
    expect(new TreeBasedTable(Tables.transpose(table)).columnComparator()).toBe(reversed);
    expect(String(new TreeBasedTable(table, { columnComparator: reversed }))).toBe("{b={x=3}, a={y=2, x=1}}");
    expect([...table.column("x").keys(), table.rowKeySet().first()]).toEqual(["b", "a", "b"]);
    expect([...Tables.transpose(table).columnKeySet().union(new Set("c"))]).toEqual(["c", "b", "a"]);
    expect(() => new TreeBasedTable([], { rowComparator: 1 as any })).toThrow(/^rowComparator must/);
    expect(() => new TreeBasedTable([], { comparator: reversed } as any)).toThrow(/got "comparator"/);
  });

  test("ranges of a row or a column are live, and write through to both axes", () => {
    const table = new TreeBasedTable<number, number, number>();
    const [range, column] = [table.row(1).subMap(100, 900), table.column(950)];
    for (let i = 0; i < 1000; i++) table.put(1, i, i);
    expect([range.size, range.pollLastEntry(), range.floorKey(5000)]).toEqual([800, [899, 899], 898]);
    expect(() => range.set(900, 0)).toThrow(IllegalArgumentError);
    range.clear();
    expect(column.pollFirstEntry()).toEqual([1, 950]);
    expect([table.size, table.columnKeySet().size, table.columnKeySet().higher(99)]).toEqual([199, 199, 900]);
  });

  test("an iterator goes on after its last key, though the row was emptied and filled again", () => {
    for (const iterable of [(table) => table, (table) => table.row("a"), (table) => table.rowMap().get("a")]) {
      const table = new TreeBasedTable(cells("ax"));
      const iterator = iterable(table)[Symbol.iterator]();
      iterator.next();
      table.remove("a", "x");
      table.putAll(cells("aw ax ay"));
      expect([...iterator].map((item) => item.at(-2))).toEqual(["y"]);
    }
  });

  test.each([false, true])("a key with no order among the others changes nothing (columns used: %s)", (indexed) => {
    const table = new TreeBasedTable<any, any, number>([["a", 1, 1]]);
    if (indexed) table.columnKeySet();
    for (const [row, column] of [
      [1, 2],
      ["a", "x"],
      ["b", "x"],
      ["b", NaN],
      [{}, 1],
    ]) {
      expect(() => table.put(row, column, 1)).toThrow(/compared value/);
    }
    expect(() => table.row(1)).toThrow(TypeError);
    expect([table.size, String(table), String(table.columnMap())]).toEqual([1, "{a={1=1}}", "{1={a=1}}"]);
  });
});

describe("ArrayTable", () => {
  const board = () => new ArrayTable<string, number, any>("ba", [3, 1, 2]);

  test("is read and written by key, by position and through views", () => {
    const table = board();
    expect([table.put("b", 1, "x"), table.set(0, 1, "y"), table.at(0, 1)]).toEqual([undefined, "x", "y"]);
    table.row("a").set(3, 0).set(1, null);
    table.column(2).set("a", "z");
    Tables.transpose(table).put(3, "b", "t");
    table.toArray()[0].fill("a copy");
    expect(table.toArray()).toEqual([
      ["t", "y", undefined],
      [0, undefined, "z"],
    ]);
    expect([table.erase("b", 3), table.erase("c", 3), table.contains("b", 3)]).toEqual(["t", undefined, true]);
    table.eraseAll();
    expect([table.size, table.containsValue(undefined)]).toEqual([6, true]);
    assert.deepStrictEqual(table, board());
    expect(table.equals(board())).toBe(true);
  });

  test("keeps its shape", () => {
    const table = board();
    expect(() => table.put("c", 1, 0)).toThrow(`row must be one of the table's row keys, got "c"`);
    expect(() => table.row("a").set(4, 0)).toThrow(IllegalArgumentError);
    expect(() => table.put("a", null as any, 0)).toThrow(TypeError);
    for (const [i, j] of [
      [2, 0],
      [0, 3],
      [-1, 0],
      [0.5, 0],
    ]) {
      expect(() => table.at(i, j)).toThrow(IndexOutOfBoundsError);
      expect(() => table.set(i, j, 0)).toThrow(IndexOutOfBoundsError);
    }
    for (const remove of [() => table.remove("a", 1), () => table.clear(), () => table.column(1).clear()]) {
      expect(remove).toThrow(UnsupportedOperationError);
    }
    expect([Object.isFrozen(table.rowKeyList()), [...table.row("c").keys()]]).toEqual([true, []]);
    assert.deepStrictEqual(table, board());
  });

  test("copies a sparse table", () => {
    const sparse = new TreeBasedTable(cells("by ax"));
    expect(new ArrayTable(sparse).toArray()).toEqual([
      [2, undefined],
      [undefined, 1],
    ]);
    expect(() => new ArrayTable(sparse, {} as any)).toThrow(/^the second argument must/);
  });

  test("refuses bad keys", () => {
    expect(() => new ArrayTable("aba", [1])).toThrow('each of rowKeys must be given once, got "a"');
    expect(() => new ArrayTable("a", [null])).toThrow(TypeError);
    expect(() => new ArrayTable("a", [])).toThrow(IllegalArgumentError);
    expect(() => new ArrayTable("a", undefined as any)).toThrow(/^columnKeys must/);
  });
});

describe("ImmutableTable", () => {
  const builder = () => ImmutableTable.builder<string, string, number>().putAll(cells("bz ay bx cy"));
  const shape = (table) =>
    `${[...table].map((cell) => cell[0] + cell[1]).join(" ")}, ${[...table.columnKeySet()].join("")}`;

  test("keeps keys in the order given, or sorts either axis", () => {
    const natural = Ordering.natural<string>();
    expect(shape(builder().build())).toBe("bz bx ay cy, zyx");
    expect(shape(builder().orderRowsBy(reversed).build())).toBe("cy bz bx ay, zyx");
    expect(shape(builder().orderColumnsBy(natural).build())).toBe("bx bz ay cy, xyz");
    expect(shape(ImmutableTable.copyOf(new TreeBasedTable(builder().build())))).toBe("ay bx bz cy, xyz");
    expect(() =>
      builder()
        .orderRowsBy(() => NaN)
        .build(),
    ).toThrow(/comparator's result/);
    expect(() => builder().orderColumnsBy(1 as any)).toThrow(TypeError);
  });

  test("later changes to the source or the builder do not reach it, and its lines have no mutators", () => {
    const [source, gathering] = [new HashBasedTable(cells("ax")), builder()];
    const [copy, built] = [ImmutableTable.copyOf(source), gathering.build()];
    source.clear();
    gathering.put("d", "w", 0);
    expect([String(copy), shape(built), gathering.build().size]).toEqual(["{a={x=1}}", "bz bx ay cy, zyx", 5]);
    expect(ImmutableTable.copyOf(copy)).toBe(copy);
    expect(ImmutableTable.copyOf(copy, bothCaseless).get("A", "X")).toBe(1);
    expect(Object.freeze(built).column("y").size).toBe(2);
  });

  test("refuses a duplicate by its keys and both values, and any null", () => {
    expect(() => builder().put("a", "y", 9).build()).toThrow('got ["a","y"] with both 2 and 9');
    expect(() => ImmutableTable.of("a", "x", null)).toThrow(/^value must/);
    expect(() => (ImmutableTable.of as any)("a", "x")).toThrow(TypeError);
    expect(() => ImmutableTable.copyOf(new ArrayTable("a", "x"))).toThrow(TypeError);
  });

  test("is a value", () => {
    new EqualsTester()
      .addEqualityGroup(builder().build(), builder().orderRowsBy(reversed).build())
      .addEqualityGroup(ImmutableTable.of(), ImmutableTable.copyOf([]))
      .addEqualityGroup(...["ax", "AX"].map((cell) => ImmutableTable.copyOf(cells(cell), bothCaseless)))
      .addEqualityGroup(ImmutableTable.of("x", "a", 1))
      .testEquals();
    expect(new HashSet([builder().build()]).has(builder().build())).toBe(true);
  });
});

describe("Tables", () => {
  test("transposing twice gives the table back", () => {
    const table = new HashBasedTable();
    expect(Tables.transpose(Tables.transpose(table))).toBe(table);
  });

  test("a transform runs only for the values that are read", () => {
    const transform = vi.fn(String);
    const view = Tables.transformValues(new ArrayTable("a", "xy"), transform);
    expect([view.size, view.get("b", "x"), [...view.row("a").keys()]]).toEqual([2, undefined, ["x", "y"]]);
    expect(transform).not.toHaveBeenCalled();
    expect(view.get("a", "x")).toBe("undefined");
  });

  test("refuses bad arguments", () => {
    expect(() => Tables.transpose([] as any)).toThrow(/^table must/);
    expect(() => Tables.transformValues(ImmutableTable.of(), null as any)).toThrow(/^transform must/);
  });
});
