import { inspect } from "node:util";
import fc from "fast-check";
import { HashCode, Hashing, HashSet, IllegalArgumentError, IllegalStateError } from "psidium";
import { EqualsTester } from "psidium/testing";
import { expect, test } from "vitest";
import { hex } from "./support.js";

test("every view of a hash code agrees with its bytes", () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, maxLength: 20, size: "max" }), (bytes) => {
      const code = HashCode.fromBytes(bytes);
      const padded = Buffer.concat([bytes, Buffer.alloc(8)]);
      expect([code.bits(), code.asBytes(), code.toString()]).toEqual([8 * bytes.length, bytes, hex(bytes)]);
      expect([code.hashCode(), code.padToLong()]).toEqual([padded.readInt32LE(), padded.readBigInt64LE()]);
      expect(HashCode.fromString(hex(bytes))).toStrictEqual(code);
      if (bytes.length >= 4) expect(code.asInt()).toBe(padded.readInt32LE());
      else expect(() => code.asInt()).toThrow(IllegalStateError);
      if (bytes.length >= 8) expect(code.asLong()).toBe(padded.readBigInt64LE());
      else expect(() => code.asLong()).toThrow(`asLong() needs at least 64 bits, got ${code.bits()}: use padToLong()`);
    }),
  );
});

test("hash codes compare by their bytes, however they were made", () => {
  new EqualsTester()
    .addEqualityGroup(HashCode.fromInt(-1), HashCode.fromInt(0xffffffff), HashCode.fromString("ffffffff"))
    .addEqualityGroup(HashCode.fromLong(0xffffffffn), HashCode.fromString("ffffffff00000000"))
    .addEqualityGroup(HashCode.fromLong(-1), HashCode.fromLong(2n ** 64n - 1n))
    .addEqualityGroup(HashCode.fromString("00"))
    .addEqualityGroup(HashCode.fromString("0000"))
    .addEqualityGroup(HashCode.fromInt(0), Hashing.crc32().hashString(""))
    .testEquals();
  expect(new HashSet(["a", "b", "a"].map((text) => Hashing.md5().hashString(text))).size).toBe(2);
  expect(HashCode.fromInt(1)).not.toEqual(HashCode.fromInt(2));
});

test("a hash code shares no array", () => {
  const bytes = Uint8Array.of(1, 2);
  const code = HashCode.fromBytes(bytes);
  bytes.fill(0);
  code.asBytes().fill(0);
  expect(code.toString()).toBe("0102");
});

test("it prints and serializes as hex", () => {
  expect(inspect(HashCode.fromInt(42))).toBe("HashCode(2a000000)");
  expect(JSON.stringify({ code: HashCode.fromInt(42) })).toBe('{"code":"2a000000"}');
});

test("what is no hash code is refused", () => {
  for (const text of ["", "abc", "AB", "0x", "ab\n\n"])
    expect(() => HashCode.fromString(text)).toThrow(IllegalArgumentError);
  expect(() => HashCode.fromString(12)).toThrow(TypeError);
  expect(() => HashCode.fromBytes(new Uint8Array())).toThrow(IllegalArgumentError);
  expect(() => HashCode.fromInt(2 ** 32)).toThrow(IllegalArgumentError);
  expect(() => HashCode.fromLong(0.5)).toThrow(IllegalArgumentError);
});
