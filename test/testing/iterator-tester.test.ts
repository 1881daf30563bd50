import assert from "node:assert/strict";
import { Equivalence, IllegalArgumentError, IllegalStateError, NoSuchElementError } from "psidium";
import { AsyncIteratorTester, IteratorTester } from "psidium/testing";
import { describe, expect, test } from "vitest";

class Correct {
  index = 0;
  last = -1;
  closed = false;
  constructor(public array) {}
  hasNext() {
    return !this.closed && this.index < this.array.length;
  }
  next() {
    return this.hasNext() ? { value: this.array[(this.last = this.index++)] } : { done: true };
  }
  peek() {
    if (!this.hasNext()) throw new NoSuchElementError();
    return this.array[this.index];
  }
  remove() {
    if (this.last < 0) throw new IllegalStateError();
    this.array.splice((this.index = this.last), 1);
    this.last = -1;
  }
  return() {
    this.closed = true;
    return { done: true };
  }
}

/** The options that test `Correct`, with `faults` in the place of some of its methods. */
function subject(faults = {}, options = {}) {
  let array;
  return {
    steps: 5,
    features: ["hasNext", "peek", "remove", "return"],
    expectedElements: [1, 2, 3],
    newTargetIterator: () => Object.assign(new Correct((array = [1, 2, 3])), faults),
    verify: (elements) => assert.deepEqual(array, elements),
    ...options,
  };
}

const correct = Correct.prototype;
const FAULTS: Record<string, [object, string]> = {
  "removes twice": [
    {
      remove() {
        const { last } = this;
        correct.remove.call(this);
        this.last = last;
      },
    },
    "next(), remove(), remove()\n  expected the last call to throw IllegalStateError, but it returned undefined",
  ],
  "removes nothing": [
    {
      remove() {
        if (this.last < 0) throw new IllegalStateError();
        this.last = -1;
      },
    },
    "next(), remove()\n  expected verify([2, 3]) to pass, but it threw AssertionError",
  ],
  "never removes": [
    {
      remove() {
        throw new IllegalStateError("no");
      },
    },
    "next(), remove()\n  expected the last call to succeed, but it threw IllegalStateError: no",
  ],
  "skips after removing": [
    {
      remove() {
        correct.remove.call(this);
        this.index++;
      },
    },
    "next(), remove(), next()\n  expected the last call to return { value: 2, done: false }",
  ],
  "throws the wrong error": [
    {
      remove() {
        throw new TypeError("no");
      },
    },
    "remove()\n  expected the last call to throw IllegalStateError, but it threw TypeError: no",
  ],
  "advances on peek": [
    {
      peek() {
        correct.peek.call(this);
        return this.array[this.index++];
      },
    },
    "peek(), next()\n  expected the last call to return { value: 1, done: false }",
  ],
  "peeks at a string": [{ peek: () => "1" }, 'peek()\n  expected the last call to return 1, but it returned "1"'],
  "peeks past the end": [
    {
      peek() {
        return this.array[this.index];
      },
    },
    "return(), peek()\n  expected the last call to throw NoSuchElementError, but it returned 1",
  ],
  "goes on after return": [
    { return: () => ({ done: true }) },
    "return(), next()\n  expected the last call to return { done: true }",
  ],
  "returns null from return": [{ return: () => null }, "return()\n  expected the last call to return { done: true }"],
  "answers hasNext with a number": [{ hasNext: () => 1 }, "hasNext()\n  expected the last call to return true"],
  "starts again after the end": [
    {
      next() {
        const result = correct.next.call(this);
        if (result.done) this.index = 0;
        return result;
      },
    },
    "next(), next(), next(), next(), next()\n  expected the last call to return { done: true }",
  ],
};

describe.each([IteratorTester, AsyncIteratorTester])("$name", (Tester) => {
  const run = async (options) => new Tester(options).test();

  test("passes a correct iterator", async () => {
    await expect(run(subject())).resolves.toBeUndefined();
  });

  test.each(Object.entries(FAULTS))("shows the shortest failure of one that %s", async (_, [faults, message]) => {
    await expect(run(subject(faults))).rejects.toThrow(`The iterator failed on ${message}`);
  });

  test("lets remove() refuse after a peek, and then expects nothing removed", async () => {
    const refusing = {
      peek() {
        this.last = -1;
        return correct.peek.call(this);
      },
    };
    await expect(run(subject(refusing))).resolves.toBeUndefined();
  });

  test("takes any order when told to, but no missing, repeated or changing element", async () => {
    const unordered = (array, faults = {}) =>
      run(
        subject(
          {},
          {
            knownOrder: false,
            verify: undefined,
            expectedElements: [1, 2, 2],
            steps: 4,
            newTargetIterator: () => Object.assign(new Correct([...array]), faults),
          },
        ),
      );
    await unordered([2, 1, 2]);
    await expect(unordered([2, 1])).rejects.toThrow("one of 2");
    await expect(unordered([1, 1, 2])).rejects.toThrow("one of 2 | 2");
    await expect(unordered([2, 1, 2, 2])).rejects.toThrow("done: true");
    await expect(unordered([2, 1, 2], { peek: () => 1 })).rejects.toThrow("on peek(), next()\n");
  });

  test("keeps the cause, and passes on an error of the factory", async () => {
    const cause = new Error("boom");
    const fail = () => {
      throw cause;
    };
    await expect(run(subject({ next: fail }))).rejects.toHaveProperty("cause", cause);
    await expect(run(subject({}, { verify: fail }))).rejects.toThrow("no calls at all");
    await expect(run(subject({}, { newTargetIterator: fail }))).rejects.toBe(cause);
    await expect(run(subject({ peek: undefined }))).rejects.toThrow("must be an iterator with peek()");
  });

  test("refuses too many sequences at once, with the count", () => {
    expect(() => new Tester(subject({}, { steps: 11 }))).toThrow("5^11 = 48828125");
    expect(() => new Tester(subject({}, { steps: 2 ** 40 }))).toThrow(IllegalArgumentError);
  });

  test.each([
    [{ steps: 0 }, "steps must be a positive integer, got 0"],
    [{ features: ["set"] }, 'each feature must be one of hasNext, peek, remove, return, got "set"'],
    [{ features: "peek" }, "features must be an array of names"],
    [{ expectedElements: undefined }, "expectedElements must be iterable"],
    [{ knownOrder: 0 }, "knownOrder must be a boolean"],
    [{ verify: 1 }, "verify must be a function"],
    [{ step: 1 }, "each option must be one of"],
  ])("refuses %o", (options, message) => {
    expect(() => new Tester(subject({}, options))).toThrow(message);
  });
});

describe("IteratorTester", () => {
  test("runs each sequence once, and closes each iterator", () => {
    const logs = [];
    const newTargetIterator = () => {
      const log = [];
      logs.push(log);
      const iterator = new Correct([1, 2, 3]);
      const logged = (name) => [name, () => (log.push(name), iterator[name]())];
      return Object.fromEntries(["next", "hasNext", "remove", "return"].map(logged));
    };
    const features = ["hasNext", "remove", "remove"];
    new IteratorTester({ steps: 5, features, expectedElements: [1, 2, 3], newTargetIterator }).test();
    expect(logs).toHaveLength(3 ** 5);
    expect(new Set(logs.map(String)).size).toBe(3 ** 5);
    expect(logs.every((log) => log.length === 6 && log[5] === "return")).toBe(true);
  });

  test("compares deeply, unless given an equivalence", () => {
    const options = { steps: 3, expectedElements: [["a", 1]], newTargetIterator: () => new Map([["a", 1]]).entries() };
    new IteratorTester(options).test();
    expect(() => new IteratorTester({ ...options, equivalence: Equivalence.identity() }).test()).toThrow('["a", 1]');
  });

  test("shows an element that cannot be printed", () => {
    const unprintable = { toString: () => assert.fail() };
    const options = { steps: 1, expectedElements: [1], newTargetIterator: () => [unprintable].values() };
    expect(() => new IteratorTester(options).test()).toThrow("value: an object");
  });

  test("refuses an async verify, whose failure it would miss", () => {
    expect(() => new IteratorTester(subject({}, { verify: async () => {} })).test()).toThrow("synchronous");
  });
});

describe("AsyncIteratorTester", () => {
  test("passes a generator and a Web stream", async () => {
    async function* generate() {
      yield* [1, undefined, null];
    }
    const options = { steps: 5, features: ["return"], expectedElements: [1, undefined, null] };
    await new AsyncIteratorTester({ ...options, newTargetIterator: generate }).test();
    const newTargetIterator = async () => ReadableStream.from(generate()).values();
    await expect(new AsyncIteratorTester({ ...options, newTargetIterator }).test()).resolves.toBeUndefined();
  });

  test("catches an iterator that is wrong only when calls overlap", async () => {
    const newTargetIterator = () => ({
      index: 0,
      async next() {
        const value = await Promise.resolve(this.index);
        this.index = value + 1;
        return { value, done: value > 1 };
      },
    });
    const options = { steps: 3, expectedElements: [0, 1], newTargetIterator };
    await new AsyncIteratorTester({ ...options, overlapping: false }).test();
    await expect(new AsyncIteratorTester(options).test()).rejects.toThrow("when the calls overlap, expected call 2");
  });
});

class Point {
  constructor(readonly x: unknown) {}
}

const cyclic = new Point(undefined);
Object.assign(cyclic, { x: cyclic });

test.each([
  [["1", null], '["1", null]'],
  [{ id: "1" }, '{id: "1"}'],
  [new Point(2n), "Point {x: 2n}"],
  [cyclic, "Point {x: [Circular]}"],
  [new Set(["1"]), 'Set {"1"}'],
  [new Map([["a", 1]]), 'Map {["a", 1]}'],
  [new Date(5), "1970-01-01T00:00:00.005Z"],
  [new Date(NaN), "Invalid Date"],
  [new URL("a:b"), "a:b"],
  [`${"a".repeat(100)}b`, `"${"a".repeat(100)}b"`],
])("a failure shows what tells an element from a similar one: %#", (element, text) => {
  const tester = new IteratorTester({ steps: 1, expectedElements: [0], newTargetIterator: () => [element].values() });
  expect(() => tester.test()).toThrow(`returned { value: ${text}, done: false }`);
});
