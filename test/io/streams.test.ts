import { PassThrough, Readable, Writable } from "node:stream";
import { ByteSource, ByteStreams, CharSource, CharStreams, DecodingError, IllegalArgumentError } from "psidium";
import { describe, expect, test } from "vitest";
import { bytes, hexOf, never, Recorder, TestBytes, utf8 } from "./support.js";

async function* generate(chunks) {
  yield* chunks;
}

describe.each([
  ["a Web stream", (chunks) => new TestBytes(chunks).openStream()],
  ["a Node stream", (chunks) => Readable.from(chunks)],
  ["an async iterable", generate],
  ["an array", (chunks) => chunks],
])("%s", (_, open) => {
  const input = () => open([bytes("61c3"), bytes(""), bytes("a90d"), bytes("0a62")]);

  test("as bytes", async () => {
    expect(hexOf(await ByteStreams.toByteArray(input()))).toBe("61c3a90d0a62");
    expect(await ByteStreams.exhaust(input())).toBe(6);
    expect(hexOf(await ByteStreams.toByteArray(ByteStreams.limit(input(), 3)))).toBe("61c3a9");
    expect(await ByteStreams.exhaust(ByteStreams.limit(input(), Infinity))).toBe(6);
    await expect(ByteStreams.toByteArray(input(), { maxBytes: 5 })).rejects.toThrow("longer than maxBytes (5)");
  });

  test("as text", async () => {
    expect(await CharStreams.toString(input())).toBe("aé\r\nb");
    expect(await CharStreams.readLines(input(), { charset: "latin1" })).toEqual(["aÃ©", "b"]);
    expect(await CharStreams.exhaust(open(["ab", "c"]))).toBe(3);
    await expect(CharStreams.toString(input(), { charset: "ascii" })).rejects.toThrow(DecodingError);
    expect(await CharStreams.toString(open([bytes("ff")]), { malformed: "replace" })).toBe("\ufffd");
  });
});

test("bytes and strings may alternate, and keep their order", async () => {
  expect(await CharStreams.toString([utf8("a\0b"), "c", utf8("d")])).toBe("a\0bcd");
  await expect(CharStreams.toString([bytes("c3"), "a"])).rejects.toThrow(DecodingError);
});

describe("an input that is left early is closed", () => {
  test.each([0, 1])("by limit(%d)", async (limit) => {
    const web = new TestBytes([bytes("0102"), never]);
    const [stream, node] = [web.openStream(), new PassThrough()];
    node.write("ab");
    for (const input of [stream, node]) expect(await ByteStreams.exhaust(ByteStreams.limit(input, limit))).toBe(limit);
    expect([web.streams.open, stream.locked, node.destroyed]).toEqual([0, false, true]);
  });

  test("by an abort while it is stalled", async () => {
    const node = new PassThrough();
    await expect(ByteStreams.exhaust(node, { signal: AbortSignal.timeout(1) })).rejects.toThrow(/timeout/);
    expect(node.destroyed).toBe(true);
  });

  test("but a generator that can never be closed does not hold up the abort", async () => {
    await expect(ByteStreams.exhaust(generate([never()]), { signal: AbortSignal.timeout(1) })).rejects.toThrow(
      /timeout/,
    );
  });
});

describe("copy", () => {
  const failing = () => new TestBytes([bytes("01"), new Error("cut")]).openStream();

  test("leaves a Web stream open and unlocked, unless told to close it", async () => {
    const recorder = new Recorder<any>();
    const output = recorder.stream();
    expect(await ByteStreams.copy([bytes("0102")], output)).toBe(2);
    await expect(ByteStreams.copy(failing(), output)).rejects.toThrow("cut");
    expect(await CharSource.wrap("a").copyTo(output)).toBe(1);
    expect(recorder.state).toBe("open");
    expect(await CharStreams.copy([utf8("é")], output, { close: true })).toBe(1);
    expect([recorder.chunks, recorder.state]).toEqual([[bytes("0102"), bytes("01"), "a", "é"], "closed"]);
    await expect(ByteStreams.copy(failing(), recorder.stream(), { close: true })).rejects.toThrow("cut");
    expect(recorder.state).toBe("aborted");
  });

  test("does the same for a Node stream, and leaves no listener", async () => {
    let written = "";
    const write = (chunk, _, done) => setImmediate(() => done(void (written += chunk)));
    const output = new Writable({ write });
    await ByteStreams.copy([utf8("a"), utf8("b")], output);
    await expect(ByteStreams.copy(failing(), output)).rejects.toThrow("cut");
    expect([written, output.writable, output.listenerCount("error"), output.listenerCount("close")]).toEqual([
      "ab\x01",
      true,
      0,
      0,
    ]);
    await ByteSource.wrap("c").copyTo(output, { close: true });
    expect([written, output.writableFinished]).toEqual(["ab\x01c", true]);
    const other = new Writable({ write });
    await expect(ByteStreams.copy(failing(), other, { close: true })).rejects.toThrow("cut");
    expect([other.destroyed, other.writableEnded]).toEqual([true, false]);
  });

  test.each<[string, object, string]>([
    ["in a write", { write: (_chunk, _, done) => done(new Error("full")) }, "full"],
    ["before any write", { construct: (done) => done(new Error("denied")) }, "denied"],
    ["at its end", { write: (_chunk, _, done) => done(), final: (done) => done(new Error("late")) }, "late"],
    [
      "by closing silently",
      {
        write(this: Writable) {
          this.destroy();
        },
      },
      "the output closed too early",
    ],
  ])("reports a Node stream that fails %s, and closes the input", async (_, behaviour, message) => {
    const source = new TestBytes([() => new Promise((resolve) => setImmediate(resolve, bytes("01"))), bytes("02")]);
    await expect(source.copyTo(new Writable(behaviour), { close: true })).rejects.toThrow(message);
    expect(source.streams.open).toBe(0);
  });
});

test("bad arguments are refused, and leave the streams as they were", async () => {
  const input = new TestBytes([bytes("01")]).openStream();
  const locked = new WritableStream();
  locked.getWriter();
  expect(() => ByteStreams.limit(input, -1)).toThrow(IllegalArgumentError);
  await expect(ByteStreams.copy(input, {} as never)).rejects.toThrow(/^output must be a writable stream/);
  await expect(ByteStreams.copy(input, locked)).rejects.toThrow("that is not locked");
  await expect(ByteStreams.copy(input, new PassThrough(), { close: 1 as never })).rejects.toThrow(TypeError);
  await expect(CharStreams.toString(input, { charset: "none" })).rejects.toThrow(IllegalArgumentError);
  expect(await ByteStreams.exhaust(input)).toBe(1);
  for (const wrong of [null, "text", bytes("01"), {}]) {
    await expect(ByteStreams.toByteArray(wrong as never)).rejects.toThrow(/^input must be a stream or an iterable/);
  }
  await expect(CharStreams.toString([1 as never])).rejects.toThrow(
    "each chunk must be a string or a Uint8Array, got 1",
  );
});

test("a pair that is split between chunks reaches a Node stream whole", async () => {
  const output = new PassThrough();
  await CharStreams.copy(["a\ud83d", "\ude00", "\ud83d"], output, { close: true });
  expect(await CharStreams.toString(output)).toBe("a😀\ufffd");
});
