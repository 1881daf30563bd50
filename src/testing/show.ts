import { describe } from "../base/describe.js";
import { stringify } from "../base/stringify.js";

/** Shows a value in full, and a string in quotes. */
export function show(value: unknown): string {
  try {
    return typeof value === "object" ? stringify(value) : describe(value);
  } catch {
    return describe(value);
  }
}
