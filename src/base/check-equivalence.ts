import { wrongType } from "./checks.js";
import type { Equivalence } from "./equivalence.js";

/** Checks an optional equivalence by its shape, so that a collection's bundle does not need the class. */
export function checkEquivalence<T>(name: string, value: Equivalence<T> | undefined): Equivalence<T> | undefined {
  if (value === undefined || (typeof value?.equivalent === "function" && typeof value.hash === "function"))
    return value;
  throw wrongType(name, "an Equivalence", value);
}
