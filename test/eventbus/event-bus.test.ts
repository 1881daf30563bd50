import fc from "fast-check";
import { DeadEvent, EventBus, IllegalStateError } from "psidium";
import { expect, test, vi } from "vitest";
import { collectGarbage } from "../iterate/support.js";
import { drain, Order, RushOrder, settle, thrower, unhandledRejections } from "./support.js";

/** The rules of delivery, with no index and no cache. */
class NaiveBus {
  entries = [];
  queue = [];

  subscribe(type, subscriber, { once }) {
    const entry = { type, subscriber, once, unsubscribe: () => (entry.ended = true) };
    this.entries.push(entry);
    return entry;
  }

  matching(event) {
    return this.entries.filter(
      ({ type, ended }) => !ended && (typeof type === "string" ? event.type === type : Object(event) instanceof type),
    );
  }

  deliver(event, entries) {
    let taken = event instanceof DeadEvent;
    for (const entry of entries) {
      if (entry.ended) continue;
      taken = true;
      entry.ended = entry.once;
      entry.subscriber(event);
    }
    const dead = new DeadEvent(this, event);
    if (!taken) this.deliver(dead, this.matching(dead));
  }

  post(event) {
    if (this.queue.push([event, this.matching(event)]) > 1) return;
    for (const next of this.queue) this.deliver(...next);
    this.queue = [];
  }
}

test("agrees with a naive bus, also when subscribers post, subscribe and unsubscribe", () => {
  const types = [Order, RushOrder, "a", "b", Number, DeadEvent, Object];
  const tagged = ["a", "b", "c"].flatMap((type) => [{ type }, Object.assign(new RushOrder(1), { type })]);
  const events = [new Order(1), new RushOrder(2), 1, "a", {}, ...tagged];
  const step = fc.record({
    kind: fc.constantFrom("post", "post", "on", "once", "off"),
    n: fc.nat(76),
    nests: fc.nat(2),
  });

  function trace(bus, steps) {
    const log = [];
    const subscriptions = [];
    const remaining = steps.values();
    function advance() {
      const { kind, n, nests } = remaining.next().value ?? {};
      if (kind === "post") bus.post(events[n % events.length]);
      else if (kind === "off") subscriptions[n % subscriptions.length]?.unsubscribe();
      else if (kind) {
        const id = subscriptions.length;
        const subscriber = (event) => {
          log.push([id, event instanceof DeadEvent, events.indexOf(event.event ?? event)]);
          for (let i = 0; i < nests; i++) advance();
        };
        subscriptions.push(bus.subscribe(types[n % types.length], subscriber, { once: kind === "once" }));
      }
      return kind;
    }
    while (advance());
    return log;
  }

  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
      expect(trace(new EventBus(), steps)).toEqual(trace(new NaiveBus(), steps));
    }),
    { numRuns: 500 },
  );
});

test("a post from a subscriber waits its turn", () => {
  const bus = new EventBus();
  const log = [];
  bus.subscribe(Number, (n) => {
    if (n === 1) bus.post(2);
    log.push(`a${n}`);
  });
  bus.subscribe(Number, (n) => log.push(`b${n}`));
  bus.post(1);
  expect(log).toEqual(["a1", "b1", "a2", "b2"]);
});

test("a long chain of posts grows no stack", () => {
  const bus = new EventBus();
  let last;
  bus.subscribe(Number, (n) => (last = n) < 200_000 && bus.post(n + 1));
  bus.post(0);
  expect(last).toBe(200_000);
});

test("the outermost post throws the errors of nested ones, and the next starts clean", () => {
  const bus = new EventBus();
  const error = new Error("nested");
  const afterPost = vi.fn();
  bus.subscribe(String, thrower(error));
  bus.subscribe(Number, (n) => n === 1 && afterPost(bus.post("inner")));
  expect(() => bus.post(1)).toThrow(error);
  expect(afterPost).toHaveBeenCalledOnce();
  expect(() => bus.post(2)).not.toThrow();
});

test("a rejection goes to the handler, from any thenable", async () => {
  const exceptionHandler = vi.fn();
  const bus = new EventBus({ exceptionHandler });
  const subscriber = () => Promise.reject("promise");
  bus.subscribe(Number, subscriber);
  // oxlint-disable-next-line no-thenable
  bus.subscribe(Number, () => ({ then: (_, reject) => reject("thenable") }));
  bus.subscribe(Number, async () => null);
  bus.subscribe(Number, () => null);
  bus.post(1);
  await settle();
  expect(exceptionHandler.mock.calls).toEqual([
    ["promise", { event: 1, subscriber, bus }],
    ["thenable", expect.anything()],
  ]);
});

test.each([
  [undefined, "subscriber"],
  [thrower("handler"), "handler"],
])("a rejection that nothing handles stays unhandled: %#", async (exceptionHandler, reason) => {
  const bus = new EventBus({ exceptionHandler });
  bus.subscribe(Number, () => Promise.reject("subscriber"));
  expect(await unhandledRejections(() => bus.post(1))).toEqual([reason]);
});

test("a full iterator unsubscribes, yields its 10,000 and throws", async () => {
  const bus = new EventBus();
  const events = bus.events(Number);
  for (let n = 0; n < 10_000; n++) bus.post(n);
  expect(bus.subscribers(1)).toHaveLength(1);
  bus.post(-1);
  expect(bus.subscribers(1)).toEqual([]);
  const seen = await drain(events);
  expect(seen.pop()).toEqual(new IllegalStateError("more than 10000 unread events: read faster or raise capacity"));
  expect(seen).toEqual(Array.from({ length: 10_000 }, (_, n) => n));
});

test("unrelated subscribers add no work to a post", () => {
  function touches(unrelated) {
    const bus = new EventBus();
    let count = 0;
    const counting = new Proxy(
      {},
      {
        get:
          (_, trap) =>
          (...args) => (count++, Reflect[trap](...args)),
      },
    );
    for (let i = 0; i < unrelated; i++) bus.subscribe(i % 2 ? `tag${i}` : class {}, () => {});
    bus.subscribe(Order, () => {});
    bus.post(new Proxy(new Order(1), counting));
    return count;
  }
  expect(touches(1000)).toBe(touches(0));
});

test("a tag that is subscribed to again and again is not deleted each time, which costs O(other tags)", () => {
  const bus = new EventBus();
  for (let i = 0; i < 1000; i++) bus.subscribe(`tag${i}`, () => {});
  let replies = 0;
  const deletions = vi.spyOn(Map.prototype, "delete");
  for (let i = 0; i < 2000; i++) {
    bus.subscribe("reply", () => replies++, { once: true });
    bus.post({ type: "reply" });
  }
  const count = deletions.mock.calls.length;
  deletions.mockRestore();
  expect(replies).toBe(2000);
  expect(count).toBeLessThan(10);
});

test("classes that nobody subscribes to any more are released", async () => {
  const bus = new EventBus();
  bus.subscribe(Order, () => {});
  const prototypes = Array.from({ length: 100 }, () => {
    class Passing {
      id = 1;
    }
    bus.subscribe(Passing, () => {}).unsubscribe();
    return new WeakRef(Passing.prototype);
  });
  await collectGarbage();
  expect(prototypes.filter((prototype) => prototype.deref()).length).toBeLessThan(5);
  expect(bus.subscribers(new Order(1))).toHaveLength(1);
});
