import { createHash } from "node:crypto";
import { getEventListeners } from "node:events";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import {
  ByteSource,
  CharSource,
  Hashing,
  IllegalArgumentError,
  Optional,
  type Progress,
  type TransferOptions,
} from "psidium";
import { describe, expect, test } from "vitest";
import {
  bytes,
  chunkings,
  collect,
  cut,
  hexOf,
  never,
  pattern,
  TestBytes,
  TestByteSink,
  TestChars,
  TestCharSink,
  utf8,
} from "./support.js";

type Modelled = { source: ByteSource; data: Uint8Array; known: boolean };

const contents = fc.uint8Array({ maxLength: 20 });
const { modelled } = fc.letrec<{ modelled: Modelled }>((tie) => ({
  modelled: fc.oneof(
    { maxDepth: 4 },
    contents.map((data) => ({ source: ByteSource.wrap(data), data, known: true })),
    contents.map((data) => ({ source: ByteSource.wrap(new Blob([data])), data, known: true })),
    fc
      .tuple(contents, chunkings)
      .map(([data, sizes]) => ({ source: new TestBytes(cut(data, sizes)), data, known: false })),
    fc
      .tuple(tie("modelled"), fc.nat(12), fc.oneof(fc.nat(12), fc.constant(Infinity)))
      .map(([whole, offset, length]) => ({
        source: whole.source.slice(offset, length),
        data: whole.data.slice(offset, offset + length),
        known: whole.known,
      })),
    fc.array(tie("modelled"), { maxLength: 3 }).map((parts) => ({
      source: ByteSource.concat(parts.map((part) => part.source)),
      data: Uint8Array.from(parts.flatMap((part) => [...part.data])),
      known: parts.every((part) => part.known),
    })),
  ),
}));

describe("ByteSource", () => {
  test("any mix of wrapping, slicing and concatenating agrees with an array", () =>
    fc.assert(
      fc.asyncProperty(modelled, modelled, chunkings, async ({ source, data, known }, other, sizes) => {
        expect(await source.read()).toEqual(data);
        expect(hexOf(Buffer.concat(await collect(source.openStream())))).toBe(hexOf(data));
        expect([await source.size(), await source.isEmpty()]).toEqual([data.length, data.length === 0]);
        expect((await source.sizeIfKnown()).orNull()).toBe(known ? data.length : null);
        expect(String(await source.hash(Hashing.sha1()))).toBe(createHash("sha1").update(data).digest("hex"));
        expect(await source.contentEquals(new TestBytes(cut(data, sizes)))).toBe(true);
        expect(await source.contentEquals(other.source)).toBe(hexOf(data) === hexOf(other.data));
        const longer = ByteSource.concat(source, ByteSource.wrap("x"));
        expect([await source.contentEquals(longer), await longer.contentEquals(source)]).toEqual([false, false]);
        const sink = new TestByteSink();
        expect([await source.copyTo(sink), sink.hex, sink.recorder.state]).toEqual([
          data.length,
          hexOf(data),
          "closed",
        ]);
      }),
      { numRuns: 200 },
    ));

  test("wrap takes every kind of content, from any realm", async () => {
    const foreign = runInNewContext("Uint8Array.of(0xc3, 0xa9)");
    for (const content of ["é", Buffer.from("é"), foreign, foreign.buffer, new File(["é"], "e.txt")]) {
      expect(await ByteSource.wrap(content).read()).toEqual(bytes("c3a9"));
    }
  });

  test("what it hands out is the caller's own", async () => {
    const data = Buffer.from("abc");
    (await ByteSource.wrap(data).read()).fill(0);
    for await (const chunk of ByteSource.wrap(data).openStream()) chunk.fill(0);
    expect(String(data)).toBe("abc");
    const reused = new Uint8Array(1);
    expect(await new TestBytes([() => reused.fill(1), () => reused.fill(2)]).read()).toEqual(bytes("0102"));
  });

  test("a subclass's known size is used, and a wrong one loses no bytes", async () => {
    class Sized extends TestBytes {
      override sizeIfKnown = async () => Optional.of(2);
    }
    const source = new Sized([bytes("01")]);
    expect([await source.size(), await source.isEmpty(), source.streams.opened]).toEqual([2, false, 0]);
    expect(await source.read()).toEqual(bytes("01"));
    const events: Progress[] = [];
    const read = await new Sized([bytes("01"), bytes("0203")]).read({ onProgress: (event) => events.push(event) });
    expect([read, events]).toEqual([
      bytes("010203"),
      [
        { done: 1, total: 2 },
        { done: 3, total: undefined },
      ],
    ]);
  });

  test("what stops early reads no further", async () => {
    const source = new TestBytes([bytes("01"), bytes("02"), never]);
    expect(await source.isEmpty()).toBe(false);
    expect(await source.slice(1, 1).read()).toEqual(bytes("02"));
    expect(await source.contentEquals(ByteSource.wrap(bytes("0103")))).toBe(false);
    expect(await ByteSource.wrap(bytes("0103")).contentEquals(source)).toBe(false);
    expect(source.streams).toMatchObject({ opened: 4, open: 0 });
  });

  test("concat has one source open at a time", async () => {
    const part: TestBytes = new TestBytes([() => Uint8Array.of(part.streams.open)]);
    expect(await ByteSource.concat(new Set([part, part.slice(0, 1), part.slice(0, 9)])).read()).toEqual(
      bytes("010101"),
    );
  });

  test("slices and concatenations nest to any depth", async () => {
    let joined = ByteSource.empty();
    let rest = ByteSource.wrap(pattern(20_001));
    for (let i = 0; i < 20_000; i++) {
      joined = ByteSource.concat(joined, rest.slice(0, 1));
      rest = rest.slice(1, Infinity);
    }
    expect(hexOf(await joined.read())).toBe(hexOf(pattern(20_000)));
    expect(String(joined).length).toBeLessThan(300);
  });

  test("maxBytes refuses what is longer, and never cuts it short", async () => {
    const source = new TestBytes([utf8("é"), utf8("é"), utf8("é")]);
    expect(await source.read({ maxBytes: 6 })).toHaveLength(6);
    expect(await source.asCharSource().read({ maxBytes: 6 })).toBe("ééé");
    expect(await ByteSource.empty().read({ maxBytes: 0 })).toHaveLength(0);
    const options = { maxBytes: 5 };
    for (const reading of [
      () => source.read(options),
      () => source.asCharSource().read(options),
      () => source.asCharSource().readLines(options),
    ]) {
      await expect(reading()).rejects.toThrow("TestBytes is longer than maxBytes (5): raise that, or stream it");
    }
    expect(source.streams.open).toBe(0);
  });

  test("a size that is known to be too large is refused before it is allocated", async () => {
    class Vast extends TestBytes {
      override sizeIfKnown = async () => Optional.of(2 ** 40);
    }
    await expect(new Vast([bytes("01"), never]).read()).rejects.toThrow("longer than maxBytes (2147483648)");
  });
});

describe("CharSource", () => {
  test("wrapping and concatenating agree with a string", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.string({ unit: "binary" }), { maxLength: 3 }), chunkings, async (parts, sizes) => {
        const text = parts.join("");
        const known = CharSource.concat(...parts.map((part) => CharSource.wrap(part)));
        const unknown = CharSource.concat(CharSource.empty(), new TestChars(cut(text, sizes)));
        for (const source of [known, unknown, known.asByteSource("utf-16").asCharSource()]) {
          expect([await source.read(), await source.length(), await source.isEmpty()]).toEqual([
            text,
            text.length,
            text === "",
          ]);
          expect((await source.lengthIfKnown()).orNull()).toBe(source === known ? text.length : null);
          const sink = new TestCharSink();
          expect([await source.copyTo(sink), sink.recorder.chunks.join("")]).toEqual([text.length, text]);
        }
      }),
    ));

  test("the chunks of a long string never split a pair", async () => {
    const text = `a${"😀".repeat(2 ** 20)}`;
    const chunks = await collect(CharSource.wrap(text).openStream());
    expect(chunks.length).toBeGreaterThan(1);
    expect([chunks.some((chunk) => /\p{Surrogate}/u.test(chunk)), chunks.join("") === text]).toEqual([false, true]);
  });
});

describe.each<[string, (source: ByteSource, options: TransferOptions) => Promise<unknown>]>([
  ["read", (source, options) => source.read(options)],
  ["size", (source, options) => source.size(options)],
  ["hash", (source, options) => source.hash(Hashing.crc32(), options)],
  ["copyTo", (source, options) => source.copyTo(new TestByteSink(), options)],
  ["contentEquals", (source, options) => source.contentEquals(source, options)],
  ["slice and concat", (source, options) => ByteSource.concat(source.slice(0, 99), ByteSource.empty()).read(options)],
  ["text", (source, options) => source.asCharSource().read(options)],
  ["length", (source, options) => source.asCharSource().length(options)],
  ["transcoding", (source, options) => source.asCharSource().asByteSource().read(options)],
  ["readFirstLine", (source, options) => source.asCharSource().readFirstLine(options)],
  ["forEachLine", (source, options) => source.asCharSource().forEachLine(() => {}, options)],
  ["lines", (source, options) => collect(source.asCharSource().lines(options))],
])("%s", (_, operation) => {
  test("reports progress, and lets go of the signal", async () => {
    const { signal } = new AbortController();
    const done: number[] = [];
    await operation(new TestBytes([utf8("é"), utf8("b")]), {
      signal,
      onProgress: (progress) => done.push(progress.done),
    });
    expect([done, getEventListeners(signal, "abort")]).toEqual([[2, 3], []]);
  });

  test("passes on a failure of the source or of onProgress, and closes", async () => {
    const source = new TestBytes([utf8("a"), new Error("broken")]);
    await expect(operation(source, {})).rejects.toThrow("broken");
    await expect(operation(source, { onProgress: () => JSON.parse("") })).rejects.toThrow(SyntaxError);
    expect(source.streams.open).toBe(0);
  });

  test("is aborted during a stalled read, and closes", async () => {
    const controller = new AbortController();
    const source = new TestBytes([utf8("a"), () => (controller.abort("stop"), never())]);
    await expect(operation(source, { signal: controller.signal })).rejects.toBe("stop");
    expect(source.streams.open).toBe(0);
  });

  test("opens nothing if it is aborted before, or as, it starts", async () => {
    const source = new TestBytes([utf8("a")]);
    await expect(operation(source, { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
    const controller = new AbortController();
    const running = operation(source, { signal: controller.signal });
    controller.abort("stop");
    await expect(running).rejects.toBe("stop");
    expect(source.streams.opened).toBe(0);
  });

  test("refuses bad options", async () => {
    const run = async (options: object) => operation(ByteSource.empty(), options);
    await expect(run({ signal: 1 })).rejects.toThrow("signal must be an AbortSignal, got 1");
    await expect(run({ onProgress: 1 })).rejects.toThrow("onProgress must be a function, got 1");
    await expect(run({ progress: 1 })).rejects.toThrow(IllegalArgumentError);
  });
});

test("a timer can abort a source that is always ready", async () => {
  class Endless extends ByteSource {
    openStream = () => new ReadableStream({ pull: (controller) => controller.enqueue(bytes("00")) });
  }
  await expect(new Endless().size({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: "TimeoutError" });
});

test("progress has the total where it is known, and counts bytes under text", async () => {
  const progressOf = async (source: ByteSource | CharSource) => {
    const events: Progress[] = [];
    await source.read({ onProgress: (event) => events.push(event) });
    return events.map(({ done, total }) => `${done}/${total}`);
  };
  const text = ByteSource.wrap("éé").asCharSource();
  expect(await progressOf(ByteSource.empty())).toEqual(["0/0"]);
  expect(await progressOf(ByteSource.wrap("abcdef").slice(1, 3))).toEqual(["3/3"]);
  expect(await progressOf(CharSource.concat(text, CharSource.wrap("a"), text))).toEqual(["4/9", "5/9", "9/9"]);
  expect(await progressOf(new TestChars(["ab"]))).toEqual(["2/undefined"]);
});

test("openStream opens on the first read, and closes on a cancel or a failure", async () => {
  const source = new TestBytes([bytes("61"), never]);
  await source.slice(0, 9).openStream().cancel();
  expect(source.streams.opened).toBe(0);
  const reader = source.slice(0, 9).openStream().getReader();
  await reader.read();
  const stalled = reader.read();
  await new Promise(setImmediate);
  await reader.cancel();
  expect([(await stalled).done, source.streams.open]).toEqual([true, 0]);
  const invalid = new TestBytes([bytes("61ff"), never]);
  await expect(collect(invalid.asCharSource("utf-8").openStream())).rejects.toThrow("not valid utf-8");
  expect(invalid.streams.open).toBe(0);
});

test("a source prints as the expression that made it", () => {
  const source = ByteSource.concat(ByteSource.wrap("ab"), new TestBytes([])).slice(1, 5).slice(1, 2);
  expect(inspect(source)).toBe("ByteSource.concat([ByteSource.wrap(2 bytes), TestBytes]).slice(2, 2)");
  expect(String(CharSource.wrap("a").asByteSource("latin1"))).toBe('CharSource.wrap("a").asByteSource(ISO-8859-1)');
  expect(inspect(ByteSource.empty().asCharSource("utf8"))).toBe("ByteSource.empty().asCharSource(UTF-8)");
  expect(String(CharSource.empty())).toBe("CharSource.empty()");
});

test("bad arguments are refused by name", async () => {
  const source = ByteSource.empty();
  const text = CharSource.empty();
  expect(() => ByteSource.wrap([1] as never)).toThrow(
    "content must be a Uint8Array, an ArrayBuffer, a Blob or a string, got [1]",
  );
  expect(() => ByteSource.wrap("\ud800")).toThrow(IllegalArgumentError);
  expect(() => CharSource.wrap(null as never)).toThrow(TypeError);
  expect(() => ByteSource.concat(source, text as never)).toThrow(
    "each source must be a ByteSource, got CharSource.empty()",
  );
  expect(() => CharSource.concat("ab" as never)).toThrow('each source must be a CharSource, got "ab"');
  expect(() => source.slice(-1, 0)).toThrow("offset must be a non-negative integer, got -1");
  expect(() => source.slice(0, 0.5)).toThrow("length must be a non-negative integer, got 0.5");
  expect(() => text.lines({ maxLineLength: 0 })).toThrow(IllegalArgumentError);
  await expect(source.read({ maxBytes: -1 })).rejects.toThrow(IllegalArgumentError);
  await expect(source.hash(Hashing.sha1 as never)).rejects.toThrow(/^hashFunction must be a HashFunction/);
  await expect(source.contentEquals(bytes("") as never)).rejects.toThrow(/^other must be a ByteSource/);
  await expect(source.copyTo(new TestCharSink() as never)).rejects.toThrow(/^output must be a ByteSink or a stream/);
  await expect(text.copyTo("out.txt" as never)).rejects.toThrow(/^output must be a CharSink or a stream/);
  await expect(text.forEachLine(undefined as never)).rejects.toThrow(/^callback must be a function/);
});

test("a subclass that gives the wrong thing is told so", async () => {
  await expect(new TestBytes(["a" as never]).read()).rejects.toThrow('each chunk must be a Uint8Array, got "a"');
  await expect(new TestChars([bytes("61") as never]).read()).rejects.toThrow(/^each chunk must be a string/);
  class Eager extends ByteSource {
    openStream = (async () => new ReadableStream()) as never;
  }
  await expect(new Eager().read()).rejects.toThrow(/^what Eager opens must be a stream/);
});
