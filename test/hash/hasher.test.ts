import fc from "fast-check";
import { type Funnel, Funnels, Hashing, IllegalArgumentError, IllegalStateError, type PrimitiveSink } from "psidium";
import { describe, expect, test } from "vitest";
import { anyText, hex, pattern, unhex, utf8 } from "./support.js";

const f = Hashing.sha256();

function expectBytes(put: (sink: PrimitiveSink) => unknown, bytes: string) {
  const hasher = f.newHasher();
  put(hasher);
  expect(hasher.hash()).toEqual(f.hashBytes(unhex(bytes)));
}

const oddNaN = new DataView(unhex("fff8000000000123").buffer).getFloat64(0);

test.each([
  ["putByte", [-1], "ff"],
  ["putByte", [255], "ff"],
  ["putShort", [-32_768], "0080"],
  ["putShort", [0xfffe], "feff"],
  ["putInt", [0x01020304], "04030201"],
  ["putInt", [0xfffffffe], "feffffff"],
  ["putLong", [-(2n ** 63n)], "0000000000000080"],
  ["putLong", [2n ** 64n - 2n], "feffffffffffffff"],
  ["putLong", [-2], "feffffffffffffff"],
  ["putFloat", [0.1], "cdcccc3d"],
  ["putFloat", [oddNaN], "0000c07f"],
  ["putDouble", [-0], "0000000000000080"],
  ["putDouble", [oddNaN], "000000000000f87f"],
  ["putBoolean", [true], "01"],
  ["putBoolean", [false], "00"],
  ["putChar", ["é"], "e900"],
  ["putChar", ["💰"], "3dd8b0dc"],
  ["putBytes", [unhex("01020304"), 1, 2], "0203"],
  ["putUnencodedChars", ["a\ud800"], "610000d8"],
  ["putString", ["\udc00é\ud800"], "3fc3a93f"],
  ["putString", ["é€💰", "latin1"], "e93f3f"],
  ["putString", ["aé", "US-ASCII"], "613f"],
  ["putString", ["a\ud800", "utf-16"], "feff0061fffd"],
  ["putString", ["", "utf-16"], ""],
  ["putString", ["a", "utf-16le"], "6100"],
])("%s%o puts Java's bytes", (method, values, bytes) => {
  expectBytes((sink) => sink[method](...values), bytes);
});

test("short and long strings are encoded alike, wherever they fall in the buffer", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(anyText(), anyText(700))), (texts) => {
      expectBytes(
        (sink) => texts.forEach((text) => sink.putString(text)),
        texts.map((text) => hex(utf8(text))).join(""),
      );
    }),
    { numRuns: 40 },
  );
});

test.each([
  ["putByte", 256, IllegalArgumentError, "value must be an integer from -128 to 255, got 256"],
  ["putShort", -32_769, IllegalArgumentError, "from -32768 to 65535"],
  ["putInt", 1.5, IllegalArgumentError, "got 1.5"],
  ["putInt", "1", TypeError, 'got "1"'],
  ["putLong", 2n ** 64n, IllegalArgumentError, "value must be a bigint that fits 64 bits"],
  ["putLong", -(2n ** 63n) - 1n, IllegalArgumentError, "fits 64 bits"],
  ["putLong", 2 ** 53, IllegalArgumentError, "value must be a bigint or a safe integer"],
  ["putFloat", null, TypeError, "value must be a number, got null"],
  ["putDouble", 1n, TypeError, "value must be a number, got 1n"],
  ["putBoolean", 1, TypeError, "value must be a boolean"],
  ["putChar", "ab", IllegalArgumentError, "character must be one character"],
  ["putBytes", "ab", TypeError, "bytes must be a Uint8Array"],
  ["putString", undefined, TypeError, "text must be a string"],
  ["putUnencodedChars", ["a"], TypeError, "text must be a string"],
])("%s refuses %o, and puts nothing", (method, value, type, message) => {
  expectBytes((sink) => {
    sink.putByte(1);
    expect(() => sink[method](value)).toThrow(type);
    expect(() => sink[method](value)).toThrow(message);
    sink.putByte(2);
  }, "0102");
});

test("a hasher refuses everything after hash()", () => {
  const hasher = f.newHasher();
  hasher.hash();
  expect(() => hasher.hash()).toThrow(IllegalStateError);
  expect(() => hasher.putInt(1)).toThrow(IllegalStateError);
  expect(() => hasher.putString("")).toThrow(IllegalStateError);
  expect(() => hasher.putBytes(pattern(5000))).toThrow(IllegalStateError);
  expect(() => hasher.putObject(1, () => {})).toThrow(IllegalStateError);
});

test("a hasher's memory does not grow with its input", () => {
  const chunk = pattern(1000);
  const hasher = Hashing.farmHashFingerprint64().newHasher();
  const before = process.memoryUsage().arrayBuffers;
  for (let i = 0; i < 8000; i++) hasher.putBytes(chunk);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1_000_000);
  expect(hasher.hash().bits()).toBe(64);
});

describe("funnels", () => {
  test("one that throws puts nothing, and leaves nothing for the next", () => {
    const failing: Funnel<number> = (size, into) => into.putBytes(pattern(size)).putInt(0.5);
    const hasher = f.newHasher().putByte(1);
    for (const size of [3, 50_000]) expect(() => hasher.putObject(size, failing)).toThrow(IllegalArgumentError);
    expect(hasher.putObject(2, Funnels.integerFunnel()).hash()).toEqual(f.hashBytes(unhex("0102000000")));
  });

  test("one may hash something itself", () => {
    const nested: Funnel<string> = (text, into) => into.putByte(1).putBytes(f.hashString(text).asBytes()).putByte(2);
    expect(f.hashObject("a", nested)).toEqual(f.hashBytes(unhex(`01${f.hashString("a").toString()}02`)));
  });

  test("an async one is refused", () => {
    expect(() => f.hashObject(1, async () => {})).toThrow("funnel must be synchronous");
    expect(() =>
      f.hashObject(
        [1],
        Funnels.sequentialFunnel(async () => {}),
      ),
    ).toThrow(TypeError);
  });

  test.each<[Funnel<any>, unknown, string]>([
    [Funnels.byteArrayFunnel(), unhex("0102"), "0102"],
    [Funnels.integerFunnel(), 1, "01000000"],
    [Funnels.longFunnel(), 1n, "0100000000000000"],
    [Funnels.stringFunnel(), "é", "c3a9"],
    [Funnels.stringFunnel("ISO-8859-1"), "é", "e9"],
    [Funnels.unencodedCharsFunnel(), "é", "e900"],
    [Funnels.sequentialFunnel(Funnels.stringFunnel()), new Set(["ab", "c"]), "616263"],
  ])("standard funnel %# puts Guava's bytes, and refuses null", (funnel, value, bytes) => {
    expectBytes((sink) => funnel(value, sink), bytes);
    expect(() => f.hashObject(null, funnel)).toThrow(/must be .* got null/);
  });

  test("the same request gives the same funnel", () => {
    expect(Funnels.stringFunnel("UTF8")).toBe(Funnels.stringFunnel());
    expect(Funnels.stringFunnel("latin1")).toBe(Funnels.stringFunnel("ISO-8859-1"));
    expect(Funnels.sequentialFunnel(Funnels.longFunnel())).toBe(Funnels.sequentialFunnel(Funnels.longFunnel()));
  });

  test("arguments are checked at once", () => {
    expect(() => Funnels.stringFunnel("klingon")).toThrow(IllegalArgumentError);
    expect(() => Funnels.sequentialFunnel(undefined)).toThrow("elementFunnel must be a function");
  });
});
