import {
  AsyncEventBus,
  DeadEvent,
  EventBus,
  EventBusEndpoint,
  IllegalArgumentError,
  IllegalStateError,
  subscribe,
} from "psidium";
import { describe, expect, test, vi } from "vitest";
import { deferred, drain, Order, RushOrder, settle, thrower, unhandledRejections, watch } from "./support.js";

class Listener {
  @subscribe(Order)
  onOrder() {}

  @subscribe("paid")
  @subscribe(RushOrder)
  onUrgent() {}
}

const events = [new Order(1), new RushOrder(2), { type: "paid" }, "text"];

async function consume(bus, endpoint) {
  const seen = [];
  void endpoint.readable().pipeTo(new WritableStream({ write: (event) => void seen.push(event) }));
  for (const event of events) await bus.post(event);
  await settle();
  return seen;
}

describe.each([EventBus, AsyncEventBus])("on an $name", (Bus) => {
  test.each([
    [undefined, 4],
    [{ eventClass: Order }, 2],
    [{ listenerInterface: Listener }, 3],
    [{ listenerInterface: [Order, RushOrder, "paid"] }, 3],
  ])("%o consumes the first %i, each once, and the rest are dead", async (options, count) => {
    const bus = new Bus();
    const dead = [];
    bus.subscribe(DeadEvent, ({ event }) => dead.push(event));
    expect(await consume(bus, new EventBusEndpoint(bus, options))).toEqual(events.slice(0, count));
    expect(dead).toEqual(events.slice(count));
  });

  test("each stream subscribes when it is made, and unsubscribes when it is cancelled", async () => {
    const bus = new Bus();
    const endpoint = new EventBusEndpoint(bus);
    expect(bus.subscribers(1)).toEqual([]);
    const [first, second] = [endpoint.readable(), endpoint.readable()];
    const reader = first.getReader();
    const read = reader.read();
    await settle();
    await reader.cancel();
    expect((await read).done).toBe(true);
    expect(bus.subscribers(1).map((stream) => stream === second)).toEqual([true]);
  });

  test("an event without room goes to the handler, and the stream goes on", async () => {
    const bus = new Bus();
    const exceptionHandler = vi.fn();
    const stream = new EventBusEndpoint(bus, { capacity: 2, exceptionHandler }).readable();
    await settle();
    for (const n of [1, 2, 3]) await bus.post(n);
    const context = { event: 3, subscriber: stream, bus };
    expect(exceptionHandler).toHaveBeenCalledExactlyOnceWith(expect.any(IllegalStateError), context);
    const reader = stream.getReader();
    const read = async () => (await reader.read()).value;
    expect(await read()).toBe(1);
    await bus.post(4);
    expect([await read(), await read()]).toEqual([2, 4]);
  });

  test.each([{}, { exceptionHandler: thrower("called"), bridgeErrorHandler: true }])(
    "or fails the stream, after what it holds: %o",
    async (options) => {
      const bus = new Bus();
      const stream = new EventBusEndpoint(bus, { capacity: 2, ...options }).readable();
      for (const n of [1, 2, 3, 4]) await bus.post(n);
      expect(await drain(stream)).toEqual([1, 2, expect.any(IllegalStateError)]);
      expect(bus.subscribers(1)).toEqual([]);
    },
  );

  test.each([false, true])("a failing subscriber ends a route (synchronous: %s)", async (synchronous) => {
    const [from, to] = [new Bus(), new Bus()];
    const seen = [];
    to.subscribe(Number, (n) => (n < 6 ? seen.push(n) : thrower("too big")()));
    const route = watch(
      new EventBusEndpoint(from)
        .readable()
        .pipeThrough(new TransformStream({ transform: (n, out) => out.enqueue(n * 2) }))
        .pipeTo(new EventBusEndpoint(to, { synchronous }).writable()),
    );
    for (const n of [1, 2, 3]) await from.post(n);
    await settle();
    expect([seen, route, from.subscribers(1)]).toEqual([[2, 4], { state: "rejected", reason: "too big" }, []]);
  });

  test("a write of null fails", async () => {
    await expect(new EventBusEndpoint(new Bus()).writable().getWriter().write(null)).rejects.toThrow(TypeError);
  });
});

test("only a synchronous write waits for an async bus's subscribers", async () => {
  const bus = new AsyncEventBus();
  const gate = deferred();
  bus.subscribe(Number, () => gate.promise);
  const writes = [false, true].map((synchronous) =>
    watch(new EventBusEndpoint(bus, { synchronous }).writable().getWriter().write(1)),
  );
  await settle();
  expect(writes.map(({ state }) => state)).toEqual(["resolved", "pending"]);
  gate.resolve();
  await settle();
  expect(writes[1].state).toBe("resolved");
});

test.each(["close", "abort"])("a failure after %s is not swallowed", async (end) => {
  const bus = new AsyncEventBus();
  const gate = deferred();
  bus.subscribe(Number, () => gate.promise);
  const writer = new EventBusEndpoint(bus).writable().getWriter();
  await writer.write(1);
  await writer[end]();
  expect(await unhandledRejections(() => gate.reject("late"))).toEqual(["late"]);
});

test.each([
  [{ eventClass: Order, listenerInterface: [Order] }, IllegalArgumentError, "not both"],
  [{ eventClass: null }, TypeError, "eventClass must be a class"],
  [{ listenerInterface: Order }, IllegalArgumentError, "a class with a @subscribe method"],
  [{ listenerInterface: [] }, IllegalArgumentError, "non-empty array"],
  [{ listenerInterface: [1] }, TypeError, "each type in listenerInterface"],
  [{ listenerInterface: new Listener() }, TypeError, "listenerInterface must be"],
  [{ capacity: -1 }, IllegalArgumentError, "capacity"],
  [{ exceptionHandler: "log" }, TypeError, "exceptionHandler"],
  [{ bridgeErrorHandler: "yes" }, TypeError, "bridgeErrorHandler"],
  [{ synchronous: 1 }, TypeError, "synchronous"],
  [{ size: 1 }, IllegalArgumentError, "one of eventClass, listenerInterface, capacity"],
])("the options %o are refused", (options, kind, message) => {
  const make = () => new EventBusEndpoint(new EventBus(), options);
  expect(make).toThrow(kind);
  expect(make).toThrow(message);
});

test("an endpoint needs a bus", () => {
  expect(() => new EventBusEndpoint({})).toThrow(new TypeError("bus must be an EventBus or an AsyncEventBus, got {}"));
});

describe("fromUri", () => {
  test.each([
    ["guava-eventbus:my%20bus", 4],
    ["guava-eventbus://my bus?eventClass=Order&synchronous=true&capacity=Infinity", 2],
    ["guava-eventbus:my bus?listenerInterface=#Listener&bridgeErrorHandler=false", 3],
  ])("%s", async (uri, count) => {
    const bus = new EventBus();
    const registry = { "my bus": bus, Order, Listener };
    for (const names of [registry, new Map(Object.entries(registry))]) {
      expect(await consume(bus, EventBusEndpoint.fromUri(uri, names))).toEqual(events.slice(0, count));
    }
  });

  test("takes a capacity and a handler", () => {
    const [bus, log] = [new EventBus(), vi.fn()];
    EventBusEndpoint.fromUri("guava-eventbus:bus?capacity=1&exceptionHandler=log", { bus, log }).readable();
    for (const n of [1, 2]) bus.post(n);
    expect(log.mock.calls.map(([, { event }]) => event)).toEqual([2]);
  });

  test.each([
    ["seda:orders", 'uri must be of the form "guava-eventbus:bus?option=value"'],
    ["guava-eventbus:", "uri must be"],
    ["guava-eventbus:%", "uri must be"],
    ["guava-eventbus:%ff", "uri must be"],
    ["guava-eventbus:order", `bus must be one of the registry's (orders), got "order"`],
    ["guava-eventbus:Order", `(orders), got "Order"`],
    ["guava-eventbus:orders?eventClass=constructor", `eventClass must be one of the registry's (orders, Order)`],
    ["guava-eventbus:orders?toString=1", "one of eventClass, listenerInterface, capacity, exceptionHandler, bridge"],
    ["guava-eventbus:orders?capacity=many", 'capacity must be a positive integer or Infinity, got "many"'],
    ["guava-eventbus:orders?capacity=0", "got 0"],
    ["guava-eventbus:orders?capacity=1&capacity=2", 'given once, got "capacity"'],
    ["guava-eventbus:orders?synchronous=yes", 'synchronous must be true or false, got "yes"'],
  ])("refuses %s", (uri, message) => {
    const make = () => EventBusEndpoint.fromUri(uri, { orders: new EventBus(), Order });
    expect(make).toThrow(IllegalArgumentError);
    expect(make).toThrow(message);
  });

  test("needs a registry with something in it", () => {
    expect(() => EventBusEndpoint.fromUri("guava-eventbus:a")).toThrow("registry must be a Map or a plain object");
    expect(() => EventBusEndpoint.fromUri("guava-eventbus:a", {})).toThrow("(it has none)");
  });
});
