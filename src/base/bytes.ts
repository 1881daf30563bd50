import { wrongType } from "./checks.js";

/** Whether `value` is a `Uint8Array`, even one from another realm, as a `Buffer` is under Jest. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array")
  );
}

export function checkBytes(name: string, value: Uint8Array): Uint8Array {
  if (isBytes(value)) return value;
  throw wrongType(name, "a Uint8Array", value);
}
