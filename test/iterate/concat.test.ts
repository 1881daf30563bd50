import fc from "fast-check";
import { AsyncIterators, Iterables, Iterators } from "psidium";
import { describe, expect, test } from "vitest";
import { asyncProbe, collectGarbage, probe } from "./support.js";

const DEPTH = 100_000;

function expectCounting(elements, length) {
  expect(elements.length).toBe(length);
  expect(elements.findIndex((element, i) => element !== i)).toBe(-1);
}

// Anything but linear time would take hours at these depths, and recursion would overflow the stack.
describe.each([
  ["Iterators", Iterators, DEPTH, (source) => [...source]],
  ["Iterables", Iterables, DEPTH, (source) => [...source]],
  ["AsyncIterators", AsyncIterators, DEPTH / 5, AsyncIterators.toArray],
])("%s nested deeply", (_, ns, depth, toArray) => {
  test.each([
    ["concat on the left", (it, i) => ns.concat(it, [i])],
    ["concat on the right", (it, i) => ns.concat([depth - 1 - i], it)],
    ["flatten", (it, i) => ns.flatten([it, [i]])],
  ])("%s loses nothing", async (_, wrap) => {
    let it = ns.concat();
    for (let i = 0; i < depth; i++) it = wrap(it, i);
    expectCounting(await toArray(it), depth);
  });
});

describe.each([
  ["Iterators", Iterators, DEPTH, probe],
  ["AsyncIterators", AsyncIterators, DEPTH / 5, asyncProbe],
])("%s.concat", (_, ns, depth, newProbe) => {
  test("serves as a queue whose backlog grows", async () => {
    let it = ns.concat();
    const taken = [];
    for (let i = 0; i < depth; i++) {
      it = ns.concat(it, [2 * i, 2 * i + 1]);
      taken.push((await it.next()).value);
    }
    expectCounting(taken, depth);
  });

  test("closes every source of a deep nest once, before the first next()", async () => {
    const sources = Array.from({ length: depth / 2 }, () => newProbe());
    await sources
      .reduce((it, source, i) => (i % 2 ? ns.concat(it, source) : ns.flatten([source, it])), ns.concat())
      .return();
    expect(sources.every((source) => source.closes === 1)).toBe(true);
  });

  test("releases the sources that have ended", async () => {
    const references = [];
    const tracked = () => {
      const source = probe([1]);
      references.push(new WeakRef(source));
      return source;
    };
    const inner = ns.concat(tracked(), tracked());
    const outer = ns.concat(inner, tracked(), tracked());
    await ns.advance(outer, 4);
    await collectGarbage();
    expect(references.map((reference) => reference.deref() === undefined)).toEqual([true, true, true, false]);
    expect([(await inner.next()).done, (await outer.next()).done]).toEqual([true, true]);
  });

  test("behaves as plain nesting does, whichever of the nested iterators is read or closed", async () => {
    const plain = (sources) => ({
      next() {
        for (; sources.length > 0; sources.shift()) {
          const result = sources[0].next();
          if (!result.done) return result;
        }
        return { value: undefined, done: true };
      },
      return() {
        for (const source of sources.splice(0)) source.return();
      },
    });
    const kinds = fc.constantFrom("concat", "concat", "flatten", "next", "next", "next", "next", "return");
    const steps = fc.array(fc.tuple(kinds, fc.array(fc.nat(9), { minLength: 1, maxLength: 3 })), {
      maxLength: 40,
      size: "max",
    });
    await fc.assert(
      fc.asyncProperty(steps, async (program) => {
        let counter = 0;
        const fresh = () => {
          const elements = [counter++, counter++];
          return [ns.limit(elements, 2), Iterators.limit(elements, 2)];
        };
        const pairs = [fresh()];
        for (const [kind, picks] of program) {
          const chosen = picks.map((pick) => pairs.at(-1 - pick) ?? fresh());
          const [actual, expected] = [0, 1].map((side) => chosen.map((pair) => pair[side]));
          if (kind === "concat") pairs.push([ns.concat(...actual), plain(expected)]);
          else if (kind === "flatten") pairs.push([ns.flatten(actual), plain(expected)]);
          else if (kind === "next") expect(await actual[0].next()).toEqual(expected[0].next());
          else await Promise.all([actual[0].return(), expected[0].return()]);
        }
      }),
      { numRuns: 500 },
    );
  });

  test("flatten sees sources that are added to its array meanwhile", async () => {
    const queue = [[1]];
    const walk = ns.transform(ns.flatten(queue), (n) => (n < 4 && queue.push([2 * n, 2 * n + 1]), n));
    expect(await AsyncIterators.toArray(walk)).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });
});

describe("AsyncIterators.concat with calls pending", () => {
  test("does not jump the queue of an inner one", async () => {
    const inner = AsyncIterators.concat(asyncProbe([1, 2]), [3]);
    const results = [inner.next(), inner.next(), AsyncIterators.concat(inner, [4]).next()];
    expect((await Promise.all(results)).map((result) => result.value)).toEqual([1, 2, 3]);
  });

  test("closes a source that arrives after an inner one was closed", async () => {
    const source = asyncProbe();
    let asked, deliver;
    const waiting = new Promise((resolve) => (asked = resolve));
    const inner = AsyncIterators.flatten({ next: () => new Promise((resolve) => asked((deliver = resolve))) });
    const result = AsyncIterators.concat(inner, [9]).next();
    await waiting;
    await inner.return();
    deliver({ value: source });
    expect([(await result).value, source.closes]).toEqual([9, 1]);
  });
});
