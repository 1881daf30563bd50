import { readFileSync } from "node:fs";
import fc from "fast-check";
import { type HashFunction, Hashing } from "psidium";

export const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
export const unhex = (text: string) => new Uint8Array(Buffer.from(text, "hex"));

/** The input of that length in the fixtures. */
export const pattern = (length: number) => Uint8Array.from({ length }, (_, i) => (i * 131 + 200) % 251);

/** Text with characters of every UTF-8 length, those at the limits, and surrogates that may or may not pair up. */
export const anyText = (maxLength = 40) =>
  fc.string({
    unit: fc.oneof(
      fc.constantFrom(..."ab?\0\x7f\x80\xff\u0100\u07ff\u0800\ud7ff\ue000\ufeff\uffff💰\u{10000}\u{10ffff}"),
      fc.constantFrom("\ud800", "\udbff", "\udc00", "\udfff"),
      fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
    ),
    maxLength,
    size: "max",
  });

/** Makes a function from its name and arguments with colons between them, such as `murmur3_32:-1` or `hmacMd5:0aff`. */
export function hashFunction(call: string): HashFunction {
  const [name, ...fields] = call.split(":");
  const parse = name.startsWith("hmac") ? unhex : name === "sipHash24" ? BigInt : Number;
  return Reflect.get(Hashing, name)(...fields.map((field) => parse(field)));
}

export const fixture = (name: string) => readFileSync(new URL(`../fixtures/hash/${name}`, import.meta.url));

/** Guava's hash of `pattern(length)`, by function and by length. */
export const HASH_CODES: Record<string, Record<string, string>> = JSON.parse(fixture("hash-codes.json").toString());

/** What Guava put in the filters of the fixtures, with a UTF-8 string funnel. */
export const FILTERED_WORDS = Array.from({ length: 100 }, (_, i) => `${["guava", "goiaba", "гуава", "💰"][i % 4]}${i}`);

/** The first draw of `consistentHash` for this input is the largest there is, which overflows in Java. */
export const OVERFLOWING_INPUT = 0xecdfbf4e666313abn;

/** The bytes of Java's `text.getBytes(UTF_8)`. */
export const utf8 = (text: string) => new TextEncoder().encode(text.replace(/\p{Surrogate}/gu, "?"));
