import * as psidium from "psidium";
import { AsyncEventBus, EventBus, EventBusEndpoint, IllegalArgumentError, subscribe } from "psidium";
import ts from "typescript";
import { describe, expect, test, vi } from "vitest";
import { deferred, Order, RushOrder, settle } from "./support.js";

const LISTENERS = `
  function doubled(target, context, descriptor) {
    const method = descriptor?.value ?? target;
    const twice = function (n) { return method.call(this, n * 2); };
    return descriptor ? { ...descriptor, value: twice } : twice;
  }
  class Base {
    log = [];
    get trap() { throw new Error("a getter ran"); }
    @subscribe(Order) onOrder(order) { this.log.push("base " + order.id); }
    @subscribe("paid") @subscribe("refunded") onMoney(event) { this.log.push(event.type); }
  }
  class Derived extends Base {
    onMoney(event) { this.log.push("override " + event.type); }
    @subscribe(RushOrder) onOrder(order) { this.log.push("derived " + order.id); }
    @subscribe(String) [Symbol.for("text")](text) { this.log.push(text); }
  }
  class Wrapped {
    log = [];
    @doubled @subscribe(Number) below(n) { this.log.push(n); }
    @subscribe(Number) @doubled above(n) { this.log.push(n); }
  }
  class Static {
    static log = [];
    @subscribe(Number) static onNumber(n) { this.log.push(n); }
  }
  const onField = () => { class Bad { @subscribe(Number) field = () => {}; } };
  const onGetter = () => { class Bad { @subscribe(Number) get getter() { return () => {}; } } };
  return { Base, Derived, Wrapped, Static, onField, onGetter };`;

describe.each([false, true])("compiled by TypeScript with experimentalDecorators: %s", (experimentalDecorators) => {
  const { outputText } = ts.transpileModule(LISTENERS, {
    compilerOptions: { target: "ES2022", experimentalDecorators },
  });
  // oxlint-disable-next-line no-new-func, no-implied-eval
  const load = new Function("subscribe", "Order", "RushOrder", outputText);
  const { Base, Derived, Wrapped, Static, onField, onGetter } = load(psidium.subscribe, Order, RushOrder);

  function logOf(listener) {
    const bus = new EventBus();
    bus.register(listener);
    for (const event of [new Order(1), new RushOrder(2), { type: "paid" }, { type: "refunded" }, "text", 3]) {
      bus.post(event);
    }
    return listener.log;
  }

  test("marked methods are subscribed, and a subclass's marks stay its own", () => {
    expect(logOf(new Base())).toEqual(["base 1", "base 2", "paid", "refunded"]);
  });

  test("marks are inherited, and an override is called once for each event", () => {
    expect(logOf(new Derived())).toEqual(["derived 1", "derived 2", "override paid", "override refunded", "text"]);
  });

  test("another decorator may replace the method", () => {
    expect(logOf(new Wrapped())).toEqual([6, 6]);
  });

  test("static methods belong to the class", () => {
    expect(logOf(Static)).toEqual([3]);
    expect(() => logOf(new Static())).toThrow(IllegalArgumentError);
  });

  test("an endpoint finds the marks without an instance", () => {
    const bus = new EventBus();
    new EventBusEndpoint(bus, { listenerInterface: Derived }).readable();
    const events = [new RushOrder(1), { type: "refunded" }, "text", 3];
    expect(events.map((event) => bus.subscribers(event).length)).toEqual([1, 1, 1, 0]);
  });

  test("only a method can be marked", () => {
    expect(onField).toThrow(new TypeError('what @subscribe marks must be a method, got "field"'));
    expect(onGetter).toThrow(TypeError);
  });
});

class Counter {
  seen = [];

  @subscribe(Number)
  @subscribe(Object)
  // oxlint-disable-next-line no-unused-private-class-members
  #count(event) {
    if (this.seen.push(event) > 2) throw new Error("too many");
  }
}

test("a private method can be marked, and errors name the listener", () => {
  const exceptionHandler = vi.fn();
  const bus = new EventBus({ exceptionHandler });
  const counter = new Counter();
  bus.register(counter);
  for (const event of [1, "a", 2]) bus.post(event);
  expect(counter.seen).toEqual([1, "a", 2]);
  expect(exceptionHandler.mock.calls[0][1].subscriber).toBe(counter);
});

test("registering twice is registering once, and unregister undoes it for that listener alone", () => {
  const bus = new EventBus();
  const [first, second] = [new Counter(), new Counter()];
  const stale = bus.register(first);
  bus.register(first);
  bus.register(second);
  bus.post(1);
  bus.unregister(first);
  bus.post(2);
  expect([first.seen, second.seen]).toEqual([[1], [1, 2]]);
  expect(() => bus.unregister(first)).toThrow(IllegalArgumentError);

  const fresh = bus.register(first);
  stale.unsubscribe();
  expect(bus.register(first)).toBe(fresh);
  fresh[Symbol.dispose]();
  expect(bus.subscribers(1)).toEqual([second]);
});

test("a mark's concurrency applies on an async bus, to overrides too", async () => {
  const gate = deferred();
  class Worker {
    started = 0;

    @subscribe(Number, { concurrency: 2 })
    work() {}
  }
  class SlowWorker extends Worker {
    @subscribe(String)
    work() {
      this.started++;
      return gate.promise;
    }
  }
  const bus = new AsyncEventBus();
  const worker = new SlowWorker();
  bus.register(worker);
  for (const event of [1, "a", 3]) void bus.post(event);
  await settle();
  expect(worker.started).toBe(2);
});

test("bad input is refused", () => {
  const bus = new EventBus();
  expect(() => bus.register(Counter)).toThrow("listener must be an object with a @subscribe method, got function");
  expect(() => bus.register("text")).toThrow(IllegalArgumentError);
  expect(() => bus.register(null)).toThrow(TypeError);
  expect(() => subscribe(undefined)).toThrow("type must be a class or a non-empty tag, got undefined");
  expect(() => subscribe(Number, { concurrency: 0 })).toThrow(IllegalArgumentError);
  expect(() => subscribe(Number, { once: true })).toThrow('one of concurrency, got "once"');
});
