import { ArrayListMultimap, HashMultimap, HashMultiset, Multimaps, Multisets } from "psidium";
import { expect, test, vi } from "vitest";

test("isEmpty opens no native iterator, whose first step passes every deleted key", () => {
  const multimap = new ArrayListMultimap([["a", 1]]);
  const subjects = [
    new HashMultiset(["a"]),
    new HashMultimap([["a", 1]]),
    multimap,
    multimap.keys(),
    Multimaps.transformValues(multimap, String),
  ];
  const spies = (["keys", "entries", "values"] as const).map((method) => vi.spyOn(Map.prototype, method));
  const answers = subjects.map((subject) => subject.isEmpty());
  const opened = spies.map((spy) => spy.mock.calls.length);
  for (const spy of spies) spy.mockRestore();
  expect([answers, opened]).toEqual([subjects.map(() => false), [0, 0, 0]]);
});

test("isEmpty on a filtered view stops at the first match", () => {
  const keep = vi.fn(() => true);
  const filtered = Multimaps.filterKeys(new ArrayListMultimap([1, 2, 3].map((n) => [n, n])), keep);
  const views = [
    filtered,
    filtered.keys(),
    Multimaps.transformValues(filtered, String),
    Multisets.filter(new HashMultiset([1, 2, 3]), keep),
  ];
  for (const view of views) expect(view.isEmpty()).toBe(false);
  expect(keep).toHaveBeenCalledTimes(views.length);
});
