import { ArrayTable, HashBasedTable, ImmutableTable, Tables, TreeBasedTable } from "psidium";
import { type Cell, type TableSubject, testTable } from "./table-contract.js";

const natural = (a, b) => (a < b ? -1 : Number(a > b));
const swap = (cells: Cell[]) => cells.map(([row, column, value]): Cell => [column, row, value]);

const hashed: TableSubject = {
  make: (cells) => new HashBasedTable(cells),
  rowOrder: "insertion",
  columnOrder: "any",
  writable: true,
};
const sorted: TableSubject = {
  make: (cells) => new TreeBasedTable(cells),
  rowOrder: natural,
  columnOrder: natural,
  writable: true,
};
const inserted = { rowOrder: "insertion", columnOrder: "insertion" } as const;
const dense: TableSubject = { make: (cells) => ArrayTable.fromJSON(cells), ...inserted, writable: true, dense: true };
const immutable: TableSubject = { make: (cells) => ImmutableTable.copyOf(cells), ...inserted };

for (const [name, subject] of Object.entries({
  HashBasedTable: hashed,
  TreeBasedTable: sorted,
  ArrayTable: dense,
  ImmutableTable: immutable,
})) {
  testTable(name, subject);
  testTable(`a transposed ${name}`, {
    ...subject,
    make: (cells) => Tables.transpose(subject.make(swap(cells))),
    // The cells of an ImmutableTable's column are in the order of its rows.
    rowOrder: subject === immutable ? "any" : subject.columnOrder,
    columnOrder: subject.rowOrder,
  });
}

testTable("a transformed table", {
  ...hashed,
  writable: false,
  make(cells) {
    const table = new HashBasedTable<unknown, unknown, number>();
    const view = Tables.transformValues(table, (value) => value - 1);
    for (const [row, column, value] of cells) table.put(row, column, value + 1);
    return view;
  },
});
