import { onAbort } from "./signal.js";

/** Follows `promise` until `signal` aborts. After that, a failure of `promise` is ignored. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (signal === undefined) return promise;
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      stopWatching();
      reject(signal.reason);
    };
    const stopWatching = onAbort(signal, giveUp);
    promise.then(stopWatching, stopWatching);
    promise.then(resolve, reject);
    // The work behind `promise` may have aborted the signal as it started.
    if (signal.aborted) giveUp();
  });
}
