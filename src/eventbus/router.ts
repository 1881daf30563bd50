import { checkPresent } from "../base/checks.js";
import type { EventBuffer } from "./event-buffer.js";
import { lineage, type EventKey } from "./event-type.js";
import type { Mailbox } from "./mailbox.js";

/** One subscriber on one bus. */
export interface Registration {
  /** What users know it by: the function, the listener, the iterator or the stream. */
  readonly subscriber: object;
  readonly receive: (event: unknown) => unknown;
  /** Rises with each subscription, and is 0 once this one has ended. */
  rank: number;
  /** Where its events wait for their turn, on an asynchronous bus. */
  readonly mailbox: Mailbox | undefined;
  /** Where its events go, if they are read rather than handled. */
  readonly buffer: EventBuffer | undefined;
}

/** The subscribers of an event, in order. It is never changed, so a dispatch can hold on to it. */
export type Route = readonly Registration[];

/** Finds the subscribers of an event, at a cost that does not depend on the other subscribers. */
export class Router {
  private readonly filed = new Map<unknown, Set<Registration>>();
  /** The routes worked out since the last change, by prototype and then by tag. */
  declare private known: WeakMap<object, Map<unknown, Route>> | undefined;
  declare private lastKind: object | undefined;
  declare private lastRoutes: Map<unknown, Route> | undefined;
  declare private lastTag: unknown;
  declare private lastRoute: Route | undefined;

  /** Files `registration` under `keys`, or removes it from them if it has ended. */
  update(keys: readonly EventKey[], registration: Registration): void {
    for (const key of keys) {
      const registrations = this.filed.get(key) ?? new Set();
      if (registration.rank) this.filed.set(key, registrations.add(registration));
      else if (registrations.delete(registration) && !registrations.size) this.filed.delete(key);
    }
    this.known = this.lastKind = this.lastRoutes = this.lastRoute = undefined;
  }

  find(event: unknown): Route {
    const { type } = checkPresent("event", event) as { type?: unknown };
    const tag = typeof type === "string" ? type : "";
    const kind = (Object.getPrototypeOf(event) as object | null) ?? Object.prototype;
    if (kind !== this.lastKind) {
      let routes = (this.known ??= new WeakMap()).get(kind);
      if (!routes) this.known.set(kind, (routes = new Map()));
      this.lastKind = kind;
      this.lastRoutes = routes;
    } else if (tag === this.lastTag) return this.lastRoute!;
    this.lastTag = tag;
    return (this.lastRoute = this.lastRoutes!.get(tag) ?? this.build(kind, tag));
  }

  private build(kind: object, tag: string): Route {
    // Tags without subscribers share one route, or made-up ones would fill the cache.
    if (!this.filed.has(tag)) tag = "";
    let route = this.lastRoutes!.get(tag);
    if (!route) {
      // An object from another realm does not inherit from this one's `Object`.
      const found = [tag, Object.prototype, ...lineage(kind)].flatMap((key) => [...(this.filed.get(key) ?? [])]);
      this.lastRoutes!.set(tag, (route = [...new Set(found)].sort((a, b) => a.rank - b.rank)));
    }
    return route;
  }
}
