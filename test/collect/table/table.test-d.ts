import { ArrayTable, Equivalence, HashBasedTable, ImmutableTable, Tables, TreeBasedTable } from "psidium";
import type { ReadonlyTable, Table, TreeMap } from "psidium";
import { expectTypeOf, test } from "vitest";

test("tables infer their types, and share two interfaces", () => {
  const hashed = new HashBasedTable([["a", 1, true]], { rowEquivalence: Equivalence.deep() });
  expectTypeOf(hashed).toEqualTypeOf<HashBasedTable<string, number, boolean>>();
  expectTypeOf(hashed.column(1)).toExtend<ReadonlyMap<string, boolean>>();
  expectTypeOf(hashed.cellSet()).toExtend<ReadonlySet<[string, number, boolean]>>();
  expectTypeOf(new TreeBasedTable(hashed)).toExtend<Table<string, number, boolean>>();
  expectTypeOf(new TreeBasedTable(hashed).row("a")).toEqualTypeOf<TreeMap<number, boolean>>();
  expectTypeOf(new ArrayTable(hashed)).toExtend<Table<string, number, boolean | undefined>>();
  expectTypeOf(Tables.transpose(hashed)).toEqualTypeOf<Table<number, string, boolean>>();
  expectTypeOf(Tables.transformValues(hashed, String)).toEqualTypeOf<ReadonlyTable<string, number, string>>();
});

test("an ImmutableTable has no mutators, nor have its views", () => {
  const table = ImmutableTable.of("a", 1, true);
  expectTypeOf(table).toExtend<ReadonlyTable<string, number, boolean>>();
  expectTypeOf(table).not.toHaveProperty("put");
  expectTypeOf(table.row("a")).not.toHaveProperty("set");
  expectTypeOf(Tables.transpose(table)).not.toHaveProperty("put");
});
