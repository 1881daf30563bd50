import { wrongType } from "./checks.js";

/** The options of whatever waits. */
export interface WaitOptions {
  /** Gives up the wait, which then fails with the signal's `reason`. */
  readonly signal?: AbortSignal | undefined;
}

export function checkSignal(signal: AbortSignal | undefined): AbortSignal | undefined {
  if (signal === undefined || typeof signal?.addEventListener === "function") return signal;
  throw wrongType("signal", "an AbortSignal", signal);
}

const watchers = new WeakMap<AbortSignal, Set<() => void>>();

function notifyWatchers(this: AbortSignal): void {
  for (const callback of watchers.get(this)!) callback();
}

/**
 * Calls `callback`, which must not throw and must be a function of its own, when `signal` aborts. Returns the function
 * that stops watching. All watchers of a signal share one listener, because adding a listener costs O(listeners) on
 * Node, which also warns past ten.
 */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  const callbacks = watchers.get(signal) ?? new Set();
  if (callbacks.size === 0) {
    watchers.set(signal, callbacks);
    signal.addEventListener("abort", notifyWatchers, { once: true });
  }
  callbacks.add(callback);
  return () => {
    if (callbacks.delete(callback) && callbacks.size === 0) signal.removeEventListener("abort", notifyWatchers);
  };
}
