import { isPlainObject } from "./plain-object.js";

/** The key of the method that `console.log` calls on Node, Bun and Deno. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

const beingPrinted = new Set<unknown>();

/** Calls `print`, unless `container` is already being printed further out because it contains itself. */
export function printOnce(container: unknown, print: () => string): string {
  if (beingPrinted.has(container)) return "[Circular]";
  beingPrinted.add(container);
  try {
    return print();
  } finally {
    beingPrinted.delete(container);
  }
}

/** Prints elements as Guava does: `[a, b]`. */
export function stringifyElements(elements: Iterable<unknown>): string {
  return printOnce(elements, () => `[${Array.from(elements, stringify).join(", ")}]`);
}

/** Prints entries as Guava does: `{a=1, b=2}`. */
export function stringifyEntries(entries: Iterable<readonly [unknown, unknown]>): string {
  return printOnce(
    entries,
    () => `{${Array.from(entries, ([key, value]) => `${stringify(key)}=${stringify(value)}`).join(", ")}}`,
  );
}

/** Prints a value inside a `toString()`. Native containers and plain objects look like Java's lists and maps. */
export function stringify(value: unknown): string {
  if (Array.isArray(value) || value instanceof Set) return stringifyElements(value);
  if (value instanceof Map) return stringifyEntries(value);
  if (isPlainObject(value) && (!Object.hasOwn(value, "toString") || typeof value.toString !== "function")) {
    return printOnce(value, () => stringifyEntries(Object.entries(value)));
  }
  return String(value);
}
