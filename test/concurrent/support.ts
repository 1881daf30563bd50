import { getEventListeners } from "node:events";

/** Records how a promise has settled so far. */
export function watch<T>(promise: Promise<T>) {
  const seen: { state: "pending" | "resolved" | "rejected"; value?: T; reason?: any } = { state: "pending" };
  promise.then(
    (value) => Object.assign(seen, { state: "resolved", value }),
    (reason) => Object.assign(seen, { state: "rejected", reason }),
  );
  return seen;
}

const { setImmediate } = globalThis;

/** Lets every pending microtask run, even under fake timers. */
export function settle() {
  return new Promise((resolve) => setImmediate(resolve));
}

export function deferred<T = void>() {
  let resolve!: (value: T) => void;
  let reject!: (reason: unknown) => void;
  const promise = new Promise<T>((...settlers) => ([resolve, reject] = settlers));
  return { promise, resolve, reject };
}

export function listenerCount(signal: AbortSignal) {
  return getEventListeners(signal, "abort").length;
}
