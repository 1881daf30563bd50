export { deferred, listenerCount, settle, watch } from "../concurrent/support.js";
import { settle } from "../concurrent/support.js";

export class Order {
  constructor(readonly id: number) {}
}

export class RushOrder extends Order {}

export function thrower(error: unknown) {
  return () => {
    throw error;
  };
}

/** Reads `source` to its end. The last element is the error that ended it, if one did. */
export async function drain(source: AsyncIterable<unknown>) {
  const seen = [];
  try {
    for await (const value of source) seen.push(value);
  } catch (error) {
    seen.push(error);
  }
  return seen;
}

/** The rejections that `action` leaves unhandled. */
export async function unhandledRejections(action: () => unknown) {
  const others = process.listeners("unhandledRejection");
  const reasons = [];
  process.removeAllListeners("unhandledRejection").on("unhandledRejection", (reason) => reasons.push(reason));
  try {
    await action();
    await settle();
  } finally {
    process.removeAllListeners("unhandledRejection");
    for (const listener of others) process.on("unhandledRejection", listener);
  }
  return reasons;
}
