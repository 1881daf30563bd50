import { runInNewContext } from "node:vm";
import { AsyncEventBus, DeadEvent, EventBus, IllegalArgumentError } from "psidium";
import { AsyncIteratorTester } from "psidium/testing";
import { describe, expect, test, vi } from "vitest";
import { drain, listenerCount, Order, RushOrder, thrower } from "./support.js";

describe.each([EventBus, AsyncEventBus])("$name", (Bus) => {
  async function received(type, events) {
    const bus = new Bus();
    const seen = [];
    bus.subscribe(type, (event) => seen.push(event));
    for (const event of events) await bus.post(event);
    return seen;
  }

  describe("selection", () => {
    const [order, rush] = [new Order(1), new RushOrder(2)];
    const taggedOrder = Object.assign(new Order(3), { type: "paid" });
    const paid = { type: "paid" };
    const bare = Object.assign(Object.create(null), paid);
    const foreign = runInNewContext("({ type: 'paid' })");
    const misleading = [
      { constructor: Order },
      JSON.parse('{"__proto__":1,"constructor":"x"}'),
      { type: Order.prototype },
    ];
    const all = [order, rush, taggedOrder, paid, bare, foreign, ...misleading, "paid", "", 0, NaN, false, 1n, thrower];

    test.each([
      [Order, [order, rush, taggedOrder]],
      [RushOrder, [rush]],
      ["paid", [taggedOrder, paid, bare, foreign]],
      ["Order", []],
      ["constructor", []],
      [String, ["paid", ""]],
      [Number, [0, NaN]],
      [Boolean, [false]],
      [BigInt, [1n]],
      [Function, [thrower]],
      [Object, all],
    ])("by %o", async (type, expected) => {
      expect(await received(type, all)).toEqual(expected);
    });

    test("goes by the prototype, whatever `constructor` says", async () => {
      function Legacy() {}
      Legacy.prototype = Object.create(Order.prototype);
      const legacy = new Legacy();
      const disguised = Object.assign(new Order(4), { constructor: Date });
      expect(await received(Legacy, [order, legacy, order])).toEqual([legacy]);
      expect(await received(Order, [new Date(), disguised, legacy])).toEqual([disguised, legacy]);
    });

    test("by a class, on a bus that has carried tags alone", async () => {
      const bus = new Bus();
      const seen = [];
      for (const type of ["paid", "__proto__"]) bus.subscribe(type, () => seen.push(type));
      for (const event of [taggedOrder, { type: "__proto__" }, { type: "toString" }]) await bus.post(event);
      bus.subscribe(Order, () => seen.push("order"));
      for (const event of [taggedOrder, paid]) await bus.post(event);
      expect(seen).toEqual(["paid", "__proto__", "paid", "order", "paid"]);
    });

    test("tells apart two classes of one name", async () => {
      const [first, second] = [0, 1].map(() => class Twin {});
      expect(await received(first, [new first(), new second()])).toHaveLength(1);
    });
  });

  test("a subscriber gets the event alone, and no `this`", async () => {
    const bus = new Bus();
    const subscriber = vi.fn();
    bus.subscribe(Number, subscriber);
    await bus.post(1);
    expect([subscriber.mock.calls, subscriber.mock.contexts]).toEqual([[[1]], [undefined]]);
  });

  test("subscribers lists who would get an event, in order", () => {
    const bus = new Bus();
    const [a, b, c] = [vi.fn(), vi.fn(), vi.fn()];
    bus.subscribe("paid", a);
    const iterator = bus.events(Object);
    bus.subscribe(Order, b);
    bus.subscribe(RushOrder, c);
    bus.subscribe("paid", a);
    expect(bus.subscribers(Object.assign(new Order(1), { type: "paid" }))).toEqual([a, iterator, b, a]);
    bus.subscribers(1).pop();
    expect(bus.subscribers(1)[0]).toBe(iterator);
  });

  test("an event that nobody takes is dead, once", async () => {
    const bus = new Bus();
    await bus.post("unheard");
    const dead = vi.fn();
    bus.subscribe(DeadEvent, dead);
    bus.subscribe(Number, () => {});
    await bus.post(1);
    await bus.post("lost");
    expect(dead).toHaveBeenCalledExactlyOnceWith(new DeadEvent(bus, "lost"));
    expect(dead.mock.calls[0][0].source).toBe(bus);
    bus.subscribe(Object, () => {});
    await bus.post("taken");
    expect(dead).toHaveBeenCalledOnce();
  });

  test("each way of ending a subscription ends that one alone, and lets go of its signal", async () => {
    const bus = new Bus();
    const subscriber = vi.fn();
    const [kept, aborted] = [new AbortController(), new AbortController()];
    bus.subscribe(Number, subscriber);
    const { unsubscribe } = bus.subscribe(Number, subscriber, { signal: kept.signal });
    unsubscribe();
    unsubscribe();
    bus.subscribe(Number, subscriber)[Symbol.dispose]();
    bus.subscribe(Number, subscriber, { signal: aborted.signal });
    aborted.abort();
    bus.subscribe(Number, subscriber, { signal: aborted.signal });
    bus.subscribe(Number, subscriber, { signal: kept.signal, once: true });
    await Promise.all([bus.post(1), bus.post(2)]);
    expect(subscriber.mock.calls).toEqual([[1], [1], [2]]);
    expect([listenerCount(kept.signal), listenerCount(aborted.signal)]).toEqual([0, 0]);
  });

  test("an event whose subscribers left before its turn is dead", async () => {
    const bus = new Bus();
    const dead = [];
    const posts = [];
    bus.subscribe(DeadEvent, ({ event }) => dead.push(event));
    bus.subscribe(Number, () => {}, { once: true });
    bus.subscribe(String, () => posts.push(bus.post(1), bus.post(2)));
    await bus.post("go");
    await Promise.all(posts);
    expect(dead).toEqual([2]);
  });

  describe("errors", () => {
    const [first, second] = [new Error("first"), new Error("second")];
    const failureOf = (bus, event) =>
      (async () => bus.post(event))().then(
        () => "none",
        (error) => error,
      );

    test("go to the handler, and the others still run", async () => {
      const exceptionHandler = vi.fn();
      const bus = new Bus({ exceptionHandler });
      const [subscriber, after] = [thrower(first), vi.fn()];
      bus.subscribe(Number, subscriber);
      bus.subscribe(Number, after);
      await bus.post(1);
      expect(exceptionHandler).toHaveBeenCalledExactlyOnceWith(first, { event: 1, subscriber, bus });
      expect(after).toHaveBeenCalledOnce();
    });

    test("reach the poster without a handler, even `undefined`", async () => {
      const bus = new Bus();
      const after = vi.fn();
      bus.subscribe(Number, thrower(first));
      bus.subscribe(String, thrower(undefined));
      bus.subscribe(DeadEvent, thrower(second));
      bus.subscribe(Number, after);
      expect([await failureOf(bus, 1), await failureOf(bus, "a"), await failureOf(bus, true)]).toEqual([
        first,
        undefined,
        second,
      ]);
      bus.subscribe(Number, thrower(second));
      const several = await failureOf(bus, 2);
      expect(several).toBeInstanceOf(AggregateError);
      expect(several.errors).toEqual([first, second]);
      expect(after).toHaveBeenCalledTimes(2);
    });

    test("of the handler reach the poster", async () => {
      const bus = new Bus({ exceptionHandler: thrower(second) });
      const after = vi.fn();
      bus.subscribe(Number, thrower(first));
      bus.subscribe(Number, after);
      expect(await failureOf(bus, 1)).toBe(second);
      expect(after).toHaveBeenCalledOnce();
    });

    test.each([null, undefined])("%s is no event", async (event) => {
      expect(await failureOf(new Bus(), event)).toEqual(
        new TypeError(`event must be neither null nor undefined, got ${event}`),
      );
    });
  });

  describe("events", () => {
    test("keeps the iterator protocol", () =>
      new AsyncIteratorTester({
        steps: 3,
        features: ["return"],
        expectedElements: [1, 2, 3],
        async newTargetIterator() {
          const bus = new Bus();
          const events = bus.events(Number);
          for (const n of [1, 2, 3]) await bus.post(n);
          return events;
        },
      }).test());

    test("serves waiting reads in order, and ends the rest on return", async () => {
      const bus = new Bus();
      const events = bus.events(Number, { capacity: 1 });
      const reads = [events.next(), events.next(), events.next()];
      await Promise.all([bus.post(1), bus.post(2)]);
      await events.return();
      expect(await Promise.all(reads)).toEqual([1, 2, undefined].map((value) => ({ value, done: !value })));
      expect(bus.subscribers(1)).toEqual([]);
    });

    test("leaving the loop unsubscribes", async () => {
      const bus = new Bus();
      const { signal } = new AbortController();
      const events = bus.events(Number, { signal });
      await bus.post(1);
      for await (const _ of events) break;
      expect([bus.subscribers(1), listenerCount(signal)]).toEqual([[], 0]);
    });

    test("an abort comes after what it holds, and is thrown once", async () => {
      const bus = new Bus();
      const controller = new AbortController();
      const [holding, waiting] = [Number, String].map((type) => bus.events(type, { signal: controller.signal }));
      const waited = drain(waiting);
      await bus.post(1);
      controller.abort("stop");
      await bus.post(2);
      expect([await drain(holding), await waited, await drain(holding)]).toEqual([[1, "stop"], ["stop"], []]);
      expect(await drain(bus.events(Number, { signal: controller.signal }))).toEqual(["stop"]);
      expect(bus.subscribers(1)).toEqual([]);
    });

    test("dropOldest keeps the newest", async () => {
      const bus = new Bus();
      const events = bus.events(Number, { capacity: 2, overflow: "dropOldest" });
      for (const n of [1, 2, 3, 4]) await bus.post(n);
      expect([(await events.next()).value, (await events.next()).value]).toEqual([3, 4]);
    });
  });

  const noop = () => {};
  test.each([
    [() => new Bus({ exceptionHandler: 1 }), TypeError, "exceptionHandler must be a function, got 1"],
    [() => new Bus({ handler: noop }), IllegalArgumentError, 'one of exceptionHandler, got "handler"'],
    [(bus) => bus.subscribe(noop), TypeError, "type must be a class or a non-empty tag, got function noop"],
    [(bus) => bus.subscribe("", noop), TypeError, 'non-empty tag, got ""'],
    [(bus) => bus.subscribe(undefined, noop), TypeError, "got undefined"],
    [(bus) => bus.subscribe(Number), TypeError, "subscriber must be a function"],
    [(bus) => bus.subscribe(Number, noop, { once: 1 }), TypeError, "once must be a boolean"],
    [(bus) => bus.subscribe(Number, noop, { signal: {} }), TypeError, "signal must be an AbortSignal"],
    [(bus) => bus.subscribe(Number, noop, { concurrency: 0 }), IllegalArgumentError, "concurrency"],
    [(bus) => bus.events(Number, { capacity: 0 }), IllegalArgumentError, "capacity must be a positive integer"],
    [(bus) => bus.events(Number, { overflow: "drop" }), IllegalArgumentError, 'must be "dropOldest", got "drop"'],
    [(bus) => bus.events(Number, { signal: null }), TypeError, "signal"],
    [(bus) => bus.subscribers(null), TypeError, "event"],
  ])("bad input %# is refused, and changes nothing", (call, kind, message) => {
    const bus = new Bus();
    expect(() => call(bus)).toThrow(kind);
    expect(() => call(bus)).toThrow(message);
    expect(bus.subscribers(1)).toEqual([]);
  });
});

test("an iterator of events inherits from the runtime's async iterator prototype", () => {
  const prototype = Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}.prototype));
  expect(Object.prototype.isPrototypeOf.call(prototype, new EventBus().events(Number))).toBe(true);
});
