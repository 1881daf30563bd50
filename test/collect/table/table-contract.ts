// The contract of every table and table view.
import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { Equivalence, HashBasedTable, ImmutableTable, TreeBasedTable } from "psidium";
import { EqualsTester, IteratorTester } from "psidium/testing";
import { describe, expect, test } from "vitest";
import { testCommonFaults } from "../../support/collection-faults.js";
import { expectNativeIterator, inOrder, RUNS, type Order } from "../../support/contract.js";
import { testMutableMap, testReadOnlyMap } from "../../support/map-contract.js";
import { testReadOnlySet } from "../../support/set-contract.js";

export type Cell = [any, any, any];

export interface TableSubject {
  /** Makes a table or view with exactly these cells. A dense one is only asked for whole rectangles. */
  make: (cells: Cell[]) => any;
  /** The order of the rows, and of the cells within each. */
  rowOrder: Order;
  /** The same for the columns. */
  columnOrder: Order;
  /** Whether its rows and columns have mutators. */
  writable?: boolean;
  /** Whether it has a cell for every pair of keys, and can lose none. */
  dense?: boolean;
}

const ROWS = ["b", "__proto__", "a"];
const COLUMNS = [2, 10, 0];
const PLACES = ROWS.flatMap((row) => COLUMNS.map((column) => [row, column]));

const sparseCells = fc.shuffledSubarray(PLACES).map((places) => places.map((place, i) => [...place, i % 4] as Cell));
const denseCells = fc
  .tuple(fc.shuffledSubarray(ROWS), fc.shuffledSubarray(COLUMNS))
  .map(([rows, columns]) => rows.flatMap((row, i) => columns.map((column, j): Cell => [row, column, i * j])));

/** The naive model: a map of maps. */
function nest(cells: Iterable<Cell>) {
  const rows = new Map<unknown, Map<unknown, unknown>>();
  for (const [row, column, value] of cells) rows.set(row, (rows.get(row) ?? new Map()).set(column, value));
  return rows;
}

const flatten = (rows): Cell[] => [...rows].flatMap(([row, line]) => [...line].map((entry) => [row, ...entry] as Cell));

function expectCells(table: any, cells: Cell[], order: Order): void {
  const rows = nest(cells);
  const columns = nest(cells.map(([row, column, value]) => [column, row, value]));
  const actual = [...table];
  assert.deepStrictEqual([table.size, actual.length, table.isEmpty()], [cells.length, cells.length, !cells.length]);
  assert.deepStrictEqual(actual, flatten(nest(actual)));
  assert.deepStrictEqual(nest(actual), rows);
  if (order !== "any") {
    const sorted = (map) => inOrder<any>(map, order, ([key]) => key);
    assert.deepStrictEqual(actual, flatten(sorted(rows).map(([row, line]) => [row, sorted(line)])));
  }
  assert.deepStrictEqual([[...table.cellSet()], flatten(table.rowMap())], [actual, actual]);
  assert.deepStrictEqual([...table.values()], [...actual.map((cell) => cell[2])]);
  assert.deepStrictEqual(nest(flatten(table.columnMap())), columns);
  assert.deepStrictEqual(new Set(table.rowKeySet()), new Set(rows.keys()));
  assert.deepStrictEqual(new Set(table.columnKeySet()), new Set(columns.keys()));
  for (const [row, column] of PLACES) {
    const value = rows.get(row)?.get(column);
    assert.deepStrictEqual(
      [table.get(row, column), table.contains(row, column), table.containsRow(row), table.containsColumn(column)],
      [value, value !== undefined, rows.has(row), columns.has(column)],
    );
  }
  const expectLine = (line, model = new Map()) =>
    assert.deepStrictEqual([new Map(line), line.size], [model, model.size]);
  for (const row of ROWS) expectLine(table.row(row), rows.get(row));
  for (const column of COLUMNS) expectLine(table.column(column), columns.get(column));
  for (const value of [0, 3, 9]) assert.equal(table.containsValue(value), [...table.values()].includes(value));
}

function testViews({ make, rowOrder, columnOrder, writable, dense }: TableSubject): void {
  const testLine = writable && !dense ? testMutableMap : testReadOnlyMap;
  // The mutators of a dense table's lines have their own tests.
  const lineOf = (table, axis) => (dense ? (table[`${axis}Map`]().get("k") ?? make([]).rowMap()) : table[axis]("k"));
  const others: Cell[] = dense ? [] : [["other", "other", 0]];
  testLine("row", {
    order: rowOrder,
    make: (entries) => lineOf(make([...others, ...entries.map(([key, value]): Cell => ["k", key, value])]), "row"),
  });
  testLine("column", {
    order: columnOrder,
    make: (entries) => lineOf(make([...others, ...entries.map(([key, value]): Cell => [key, "k", value])]), "column"),
  });
  const plainValue = (line) => line.get("k");
  const down = (entries) => make(entries.map(([key, value]) => [key, "k", value]));
  const across = (entries) => make(entries.map(([key, value]) => ["k", key, value]));
  const numbered = (keys) => keys.map((key) => [key, 1]);
  testReadOnlyMap("rowMap", { order: rowOrder, plainValue, make: (entries) => down(entries).rowMap() });
  testReadOnlyMap("columnMap", { order: columnOrder, plainValue, make: (entries) => across(entries).columnMap() });
  testReadOnlySet("rowKeySet", { order: rowOrder, make: (keys) => down(numbered(keys)).rowKeySet() });
  testReadOnlySet("columnKeySet", { order: columnOrder, make: (keys) => across(numbered(keys)).columnKeySet() });
  testReadOnlySet("cellSet", {
    order: "any",
    elements: [..."abcde"].map((row, i) => [row, "k", i]),
    copyElement: (cell) => [...cell],
    make: (cells) => make(cells).cellSet(),
  });
}

function testChanges({ make, rowOrder }: TableSubject): void {
  test("changes as a map of maps does, directly and through views that were taken at any time", () => {
    const action = fc.constantFrom(
      ..."put put put rowSet columnSet remove remove rowDelete columnDelete rowClear columnClear clear check".split(
        " ",
      ),
    );
    const steps = fc.array(fc.tuple(action, fc.constantFrom(...PLACES), fc.nat(3)), { maxLength: 30, size: "max" });
    fc.assert(
      fc.property(sparseCells, steps, (cells, steps) => {
        const table = make(cells);
        const model = nest(cells);
        const views = new Map();
        const view = (axis, key) => views.get(key) ?? views.set(key, table[axis](key)).get(key);
        const drop = (test: (row, column) => boolean) => {
          for (const [row, column] of flatten(model)) {
            if (test(row, column) && model.get(row)!.delete(column) && model.get(row)!.size === 0) model.delete(row);
          }
        };
        for (const [action, [row, column], value] of steps) {
          const old = model.get(row)?.get(column);
          if (action === "put") expect(table.put(row, column, value)).toBe(old);
          if (action === "rowSet") view("row", row).set(column, value);
          if (action === "columnSet") view("column", column).set(row, value);
          if (action === "remove") expect(table.remove(row, column)).toBe(old);
          if (action === "rowDelete") expect(view("row", row).delete(column)).toBe(old !== undefined);
          if (action === "columnDelete") expect(view("column", column).delete(row)).toBe(old !== undefined);
          if (action === "rowClear") view("row", row).clear();
          if (action === "columnClear") view("column", column).clear();
          if (action === "clear") table.clear();
          if (/put|Set/.test(action)) model.set(row, (model.get(row) ?? new Map()).set(column, value));
          if (/remove|Delete/.test(action)) drop((r, c) => r === row && c === column);
          if (/lear/.test(action)) drop((r, c) => ({ rowClear: r === row, columnClear: c === column })[action] ?? true);
          if (action === "check") expectCells(table, flatten(model), rowOrder);
        }
        expectCells(table, flatten(model), rowOrder);
        for (const [key, line] of views) {
          assert.deepStrictEqual([...line], [...(ROWS.includes(key) ? table.row(key) : table.column(key))]);
        }
      }),
      { numRuns: 60 },
    );
  });

  test("an iteration skips what is removed meanwhile, and sees what is added ahead of it", () => {
    const cells = PLACES.map((place) => [...place, 1] as Cell);
    const table = make(cells);
    const [first, second, ...rest] = [...table];
    const seen: Cell[] = [];
    for (const cell of table) {
      seen.push(cell);
      table.remove(cell[0], cell[1]);
      table.remove(second[0], second[1]);
    }
    expect([seen, table.size]).toEqual([[first, ...rest], 0]);

    table.putAll(cells);
    const iterator = table[Symbol.iterator]();
    iterator.next();
    table.clear();
    expect([...iterator]).toEqual([]);

    for (const iterable of [table, table.row("a"), { [Symbol.iterator]: () => table.rowMap().get("a").keys() }]) {
      table.put("a", 1, 1);
      let column = 1;
      for (const _ of iterable) {
        table.remove("a", column);
        if (column < 3) table.put("a", ++column, 1);
      }
      expect([column, table.size]).toEqual([3, 0]);
    }
  });

  test("refuses null and undefined, and keeps the cells before a bad one", () => {
    const table = make([["a", 2, 1]]);
    table.column(2);
    for (const absent of [null, undefined]) {
      expect(() => table.put(absent, 2, 1)).toThrow(TypeError);
      expect(() => table.put("b", absent, 1)).toThrow(TypeError);
      expect(() => table.row("b").set(0, absent)).toThrow(/^value must/);
      expect([table.remove(absent, 2), table.remove("a", absent)]).toEqual([undefined, undefined]);
    }
    expect(() =>
      table.putAll([
        ["a", 0, 2],
        ["b", 0],
      ]),
    ).toThrow(/^each cell must/);
    expect(() => table.putAll(1)).toThrow(/^cells must/);
    expectCells(
      table,
      [
        ["a", 2, 1],
        ["a", 0, 2],
      ],
      rowOrder,
    );
  });
}

export function testTable(name: string, subject: TableSubject): void {
  const { make, rowOrder, writable, dense } = subject;
  const square: Cell[] = [
    ["a", 0, 1],
    ["a", 2, 2],
    ["b", 0, 3],
    ["b", 2, 4],
  ];

  describe(name, () => {
    test("holds the cells that it was made from", () => {
      fc.assert(
        fc.property(dense ? denseCells : sparseCells, (cells) => expectCells(make(cells), cells, rowOrder)),
        RUNS,
      );
    });

    test("has nothing at null and undefined, and no view of them", () => {
      const table = make(square);
      for (const absent of [null, undefined]) {
        expect([table.get(absent, 0), table.get("a", absent)]).toEqual([undefined, undefined]);
        expect([table.containsRow(absent), table.containsColumn(absent)]).toEqual([false, false]);
        expect(table.cellSet().has(["z", 0, absent])).toBe(false);
        expect(() => table.row(absent)).toThrow(/^row must/);
        expect(() => table.column(absent)).toThrow(/^column must/);
      }
    });

    test("has native iterators, whose cells are copies", () => {
      const table = make(square);
      for (const cell of table) cell[2] = "changed";
      for (const [method, expectedElements] of [
        [Symbol.iterator, square],
        ["values", [1, 2, 3, 4]],
      ] as any) {
        expectNativeIterator(table[method](), 4);
        const equivalence = Equivalence.deep();
        new IteratorTester({
          steps: 6,
          expectedElements,
          equivalence,
          newTargetIterator: () => table[method](),
        }).test();
      }
    });

    test("equals any table with the same cells", () => {
      const kinds = [new HashBasedTable(square), new TreeBasedTable(square), ImmutableTable.copyOf(square)];
      new EqualsTester({ requireHashCode: false })
        .addEqualityGroup(make(square), make(square.toReversed()), ...kinds)
        .addEqualityGroup(make(square.slice(2)))
        .addEqualityGroup(make(square.with(3, ["b", 2, 5])))
        .addEqualityGroup(make(square.map(([row, column, value]) => [column, row, value])))
        .addEqualityGroup(square)
        .testEquals();
    });

    test("prints as Guava does", () => {
      expect([String(make([])), String(make(square))]).toEqual(["{}", "{a={0=1, 2=2}, b={0=3, 2=4}}"]);
      expect(inspect(make(square.slice(2)))).toMatch(/Table\(2\) \{ 'b' => Map\(2\) \{ 0 => 3, 2 => 4 \} \}$/);
    });

    for (const [axis, index] of [
      ["row", 0],
      ["column", 1],
    ] as const) {
      const cellOf = (key) => (index === 0 ? [key, "k", 1] : ["k", key, 1]) as Cell;
      testCommonFaults(`by ${axis}, it`, {
        make: (keys) => make(keys.map(cellOf)),
        has: (table, key) => table.contains(...cellOf(key)),
        fromJSON: make,
        hashed: typeof rowOrder !== "function",
        remove: writable && !dense ? (table, key) => table.remove(...cellOf(key)) : undefined,
        read: (table) => [...table.columnMap(), ...table.rowMap(), ...table.cellSet()],
      });
    }

    if (!writable)
      test("has no mutators", () => expect(["put", "remove", "clear"].filter((key) => key in make([]))).toEqual([]));
    else if (!dense) testChanges(subject);
    testViews(subject);
  });
}
