import assert from "node:assert";
import fc from "fast-check";
import { ImmutableRangeMap, ImmutableRangeSet, Range, TreeRangeMap, TreeRangeSet } from "psidium";
import { describe, test } from "vitest";
import { type Cells, lineOf, LINES, runsOf } from "./support.js";

const same: (actual: unknown, expected: unknown) => void = assert.deepStrictEqual;
const refused = (action: () => unknown) => assert.throws(action, { name: "IllegalArgumentError" });
const within = ([from, to]: Cells, cell: number) => cell >= from && cell < to;
const encloses = (outer: Cells, inner: Cells) => outer[0] <= inner[0] && inner[1] <= outer[1];
const shared = (a: Cells, b: Cells): Cells => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

describe.each(Object.entries(LINES))("over %s", (_, [keyOf, options]) => {
  const { length, pointOf, rangeOf, cells } = lineOf(8, keyOf, options);
  const everyCell = [...Array(length).keys()];
  const RUNS = { numRuns: 60 };

  test("Range agrees with the model", () => {
    fc.assert(
      fc.property(cells, cells, (a, b) => {
        const [range, other] = [rangeOf(a), rangeOf(b)];
        const [from, to] = shared(a, b);
        same(
          everyCell.map((cell) => range.contains(pointOf(cell))),
          everyCell.map((cell) => within(a, cell)),
        );
        same(
          [range.isEmpty(), range.encloses(other), range.isConnected(other), range.equals(other)],
          [a[0] === a[1], encloses(a, b), from <= to, String(a) === String(b)],
        );
        same(range.span(other), rangeOf([Math.min(a[0], b[0]), Math.max(a[1], b[1])]));
        if (from <= to) same(range.intersection(other), rangeOf([from, to]));
        else refused(() => range.intersection(other));
        if (a[1] <= b[0] || b[1] <= a[0]) same(range.gap(other), rangeOf([to, from]));
        else refused(() => range.gap(other));
        same(Range.fromJSON(JSON.parse(JSON.stringify(range)), undefined, options), range);
      }),
      { numRuns: 300 },
    );
  });

  test("TreeRangeSet and its nested views agree with the model", () => {
    const step = fc.tuple(fc.nat(), fc.constantFrom("add", "remove"), cells, cells);
    fc.assert(
      fc.property(fc.array(fc.option(cells, { freq: 2 }), { maxLength: 4 }), fc.array(step), (nesting, steps) => {
        const model = everyCell.map(() => false);
        const views = [
          {
            set: new TreeRangeSet<any>(null, options),
            has: (cell: number) => model[cell],
            write: ([from, to]: Cells, present: boolean) => Boolean(model.fill(present, from, to)),
          },
        ];
        for (const window of nesting) {
          const { set, has, write } = views.at(-1)!;
          views.push(
            window
              ? {
                  set: set.subRangeSet(rangeOf(window)),
                  has: (cell) => within(window, cell) && has(cell),
                  write(part, present) {
                    const [from, to] = shared(part, window);
                    return present
                      ? encloses(window, part) && write(part, true)
                      : from >= to || write([from, to], false);
                  },
                }
              : { set: set.complement(), has: (cell) => !has(cell), write: (part, present) => write(part, !present) },
          );
        }
        for (const [choice, action, part, probe] of steps) {
          if (part[0] === part[1]) continue;
          const target = views[choice % views.length];
          if (target.write(part, action === "add")) target.set[action](rangeOf(part));
          else refused(() => target.set[action](rangeOf(part)));

          for (const { set, has } of views) {
            const runs = runsOf(everyCell.map((cell) => has(cell) || undefined)).map(([run]) => run);
            const ranges = runs.map(rangeOf);
            const around = runs.find((run) => within(run, probe[0]));
            same([[...set], [...set.asDescendingSetOfRanges()]], [ranges, ranges.toReversed()]);
            same([set.asRanges().size, set.isEmpty()], [runs.length, runs.length === 0]);
            assert.ok(everyCell.every((cell) => set.contains(pointOf(cell)) === has(cell)));
            same(set.rangeContaining(pointOf(probe[0])), around && rangeOf(around));
            same(
              [set.encloses(rangeOf(probe)), set.intersects(rangeOf(probe)), set.asRanges().has(rangeOf(probe))],
              [
                runs.some((run) => encloses(run, probe)),
                everyCell.some((cell) => within(probe, cell) && has(cell)),
                runs.some((run) => String(run) === String(probe)),
              ],
            );
            if (runs.length > 0) same(set.span(), rangeOf([runs[0][0], runs.at(-1)![1]]));
          }
        }
      }),
      RUNS,
    );
  });

  test("ImmutableRangeSet's algebra agrees with the model", () => {
    const parts = fc.array(cells, { maxLength: 3 });
    fc.assert(
      fc.property(parts, parts, (a, b) => {
        const [left, right] = [a, b].map((each) => ImmutableRangeSet.unionOf(each.map(rangeOf), options));
        const holds = (each: Cells[], cell: number) => each.some((part) => within(part, cell));
        const expected = (rule: (inA: boolean, inB: boolean) => boolean) =>
          runsOf(everyCell.map((cell) => rule(holds(a, cell), holds(b, cell)) || undefined)).map(([run]) =>
            rangeOf(run),
          );
        same(
          [...left.union(right)],
          expected((inA, inB) => inA || inB),
        );
        same(
          [...left.intersection(right)],
          expected((inA, inB) => inA && inB),
        );
        same(
          [...left.difference(right)],
          expected((inA, inB) => inA && !inB),
        );
        same(left.enclosesAll(right), expected((inA, inB) => inB && !inA).length === 0);
      }),
      RUNS,
    );
  });

  test("TreeRangeMap and its nested views agree with the model", () => {
    const action = fc.constantFrom("put", "put", "putCoalescing", "merge", "remove");
    const step = fc.tuple(fc.nat(), action, cells, fc.constantFrom(1, 2));
    const remap = (old: number, value: number) => (old + value) % 3 || undefined;
    fc.assert(
      fc.property(
        fc.array(cells, { maxLength: 2 }),
        fc.array(step, { maxLength: 15, size: "max" }),
        (nesting, steps) => {
          // Cells are one entry for as long as they hold the same box.
          const model: ({ value: number } | undefined)[] = everyCell.map(() => undefined);
          const views: [TreeRangeMap<any, number>, Cells][] = [[new TreeRangeMap(null, options), [0, length]]];
          for (const part of nesting) {
            const [map, window] = views.at(-1)!;
            views.push([map.subRangeMap(rangeOf(part)), shared(window, part)]);
          }
          for (const [choice, action, part, value] of steps) {
            const [map, window] = views[choice % views.length];
            const call = () => (map[action] as any)(rangeOf(part), value, remap);
            if (action !== "remove" && !encloses(window, part)) {
              refused(call);
              continue;
            }
            call();
            let [from, to] = shared(part, window);
            if (action === "merge") {
              for (const [[start, end], box] of runsOf(model.slice(from, to).map((box) => box ?? "gap"))) {
                const merged = box === "gap" ? value : remap((box as any).value, value);
                model.fill(merged === undefined ? undefined : { value: merged }, from + start, from + end);
              }
            } else {
              if (action === "putCoalescing") {
                const [before, after] = [model[from - 1], model[to]];
                while (before?.value === value && from > window[0] && model[from - 1] === before) from--;
                while (after?.value === value && to < window[1] && model[to] === after) to++;
              }
              model.fill(action === "remove" ? undefined : { value }, from, to);
            }
          }
          for (const [map, window] of views) {
            const shown = model.map((box, cell) => (within(window, cell) ? box : undefined));
            const runs = runsOf(shown);
            const entries = runs.map(([run, box]) => [rangeOf(run), box.value]);
            same([[...map], [...map.asDescendingMapOfRanges()]], [entries, entries.toReversed()]);
            same([map.asMapOfRanges().size, map.isEmpty()], [entries.length, entries.length === 0]);
            for (const cell of everyCell) {
              const entry = entries[runs.findIndex(([run]) => within(run, cell))];
              same([map.get(pointOf(cell)), map.getEntry(pointOf(cell))], [shown[cell]?.value, entry]);
            }
            const coalesced = runsOf(shown.map((box) => box?.value)).map(([run, value]) => [rangeOf(run), value]);
            same([...map.coalesced()], coalesced);
            same([...ImmutableRangeMap.copyOf(map).coalesced()], coalesced);
            same(TreeRangeMap.fromJSON(JSON.parse(JSON.stringify(map)), undefined, options), map);
          }
        },
      ),
      { numRuns: 120 },
    );
  });
});

test("a range map several levels deep agrees with the model, also where two ranges start at one endpoint", () => {
  const { length, pointOf, rangeOf } = lineOf(6000);
  const edit = fc.tuple(fc.nat(length - 1), fc.oneof(fc.nat(3), fc.nat(3000)), fc.boolean());
  fc.assert(
    fc.property(fc.boolean(), fc.array(edit, { maxLength: 12, size: "max" }), (ascending, edits) => {
      const model: (number | undefined)[] = [...Array(length).keys()];
      const map = new TreeRangeMap<number, number>();
      for (const cell of ascending ? model : model.toReversed()) map.put(rangeOf([cell!, cell! + 1]), cell!);
      for (const [i, [from, extra, removes]] of edits.entries()) {
        const to = Math.min(from + extra + 1, length);
        if (removes) map.remove(rangeOf([from, to]));
        else map.put(rangeOf([from, to]), -1 - i);
        model.fill(removes ? undefined : -1 - i, from, to);
      }
      assert.ok(model.every((value, cell) => map.get(pointOf(cell)) === value));
      same(
        Array.from(map, String),
        runsOf(model).map(([run, value]) => String([rangeOf(run), value])),
      );
    }),
    { numRuns: 5 },
  );
});

test.each([false, true])("iteration goes on after the last lower bound (descending: %s)", (descending) => {
  const { rangeOf, cells } = lineOf(30);
  const edits = fc.array(
    fc.tuple(
      fc.constantFrom("add", "remove"),
      cells.map(([from, to]): Cells => [from, Math.min(to, from + 5)]),
    ),
    { size: "medium" },
  );
  const startOf = (range: Range<number>) =>
    range.hasLowerBound() ? range.lowerEndpoint() + Number(range.lowerBoundType() === "OPEN") / 2 : -1;
  fc.assert(
    fc.property(edits, edits, fc.boolean(), (before, during, complemented) => {
      const set = new TreeRangeSet<number>();
      for (const [action, part] of before) set[action](rangeOf(part));
      const view = complemented ? set.complement().subRangeSet(Range.atLeast(2)) : set;
      const ranges = descending ? view.asDescendingSetOfRanges() : view.asRanges();
      let last = descending ? Infinity : -Infinity;
      const expected = () => [...ranges].find((range) => (descending ? startOf(range) < last : startOf(range) > last));
      for (const range of ranges) {
        same(range, expected());
        last = startOf(range);
        for (const [action, part] of during.splice(0, 2)) set[action](rangeOf(part));
      }
      same(expected(), undefined);
    }),
  );
});
