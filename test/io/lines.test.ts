import { constants } from "node:buffer";
import fc from "fast-check";
import { CharSource, IllegalArgumentError } from "psidium";
import { AsyncIteratorTester } from "psidium/testing";
import { describe, expect, test } from "vitest";
import { chunkings, collect, cut, never, TestBytes, TestChars, utf8 } from "./support.js";

const texts = fc.string({
  unit: fc.constantFrom("a", "é", "😀", "\n", "\r", "\r\n", "\u2028", "\x85", "\f"),
  maxLength: 20,
});

function model(text: string): string[] {
  const lines = text.split(/\r\n|\r|\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

test("every way of reading lines agrees with a split, wherever chunks break", () =>
  fc.assert(
    fc.asyncProperty(texts, chunkings, async (text, sizes) => {
      const expected = model(text);
      for (const source of [new TestChars(cut(text, sizes)), new TestBytes(cut(utf8(text), sizes)).asCharSource()]) {
        const seen: string[] = [];
        await source.forEachLine((line) => seen.push(line));
        expect([seen, await source.readLines(), await collect(source.lines())]).toEqual([expected, expected, expected]);
        expect(await source.readFirstLine()).toBe(expected[0]);
      }
    }),
  ));

describe("forEachLine", () => {
  test("waits for a slow callback, the last one too", async () => {
    const events: string[] = [];
    await new TestChars(["a\nb\n", "c"]).forEachLine(async (line) => {
      events.push(`start ${line}`);
      await new Promise(setImmediate);
      events.push(`end ${line}`);
    });
    expect(events).toEqual(["a", "b", "c"].flatMap((line) => [`start ${line}`, `end ${line}`]));
  });

  test("is not stopped by what the callback returns", async () => {
    const answers = [false, true, null, {}, undefined];
    await CharSource.wrap("1\n2\n3\n4\n5\n").forEachLine(() => answers.shift());
    expect(answers).toEqual([]);
  });

  test("closes the source when the callback fails", async () => {
    const source = new TestChars(["a\n", "b\n"]);
    await expect(source.forEachLine(() => Promise.reject(new Error("late")))).rejects.toThrow("late");
    await expect(source.forEachLine((line) => JSON.parse(line))).rejects.toThrow(SyntaxError);
    expect(source.streams).toMatchObject({ opened: 2, open: 0 });
  });

  test.each([() => {}, never])("gives no line after an abort", async (then) => {
    const controller = new AbortController();
    const seen: string[] = [];
    const reading = CharSource.wrap("a\nb\nc").forEachLine(
      (line) => (seen.push(line), controller.abort("stop"), then()),
      {
        signal: controller.signal,
      },
    );
    await expect(reading).rejects.toBe("stop");
    expect(seen).toEqual(["a"]);
  });
});

describe("lines", () => {
  test.each([[["a\nb\nc"]], [["a", "\r", "\nb\n", "c\n"]]])("keeps the iterator protocol over %j", (chunks) =>
    new AsyncIteratorTester({
      steps: 5,
      features: ["return"],
      expectedElements: ["a", "b", "c"],
      newTargetIterator: () => new TestChars(chunks).lines()[Symbol.asyncIterator](),
    }).test(),
  );

  test("opens nothing until asked, reads only what is asked for, and closes on break", async () => {
    const source = new TestChars(["a\n", "b\n", "c\n"]);
    const lines = source.lines();
    await new Promise(setImmediate);
    expect(source.streams.opened).toBe(0);
    for await (const line of lines) if (line === "b") break;
    expect(source.streams).toMatchObject({ pulls: 2, open: 0 });
    expect(await collect(lines)).toEqual(["a", "b", "c"]);
  });

  test("gives the lines before a failure, then the failure, then nothing", async () => {
    const lines = new TestChars(["a\nb", new Error("broken")]).lines()[Symbol.asyncIterator]();
    expect(await Promise.allSettled([lines.next(), lines.next(), lines.next()])).toMatchObject([
      { value: { value: "a" } },
      { reason: { message: "broken" } },
      { value: { done: true } },
    ]);
  });

  test("return ends a stalled read, without passing off half a line as whole", async () => {
    const source = new TestChars(["half", never]);
    const lines = source.lines()[Symbol.asyncIterator]();
    const pending = lines.next();
    await new Promise(setImmediate);
    await lines.return!();
    expect(await pending).toEqual({ value: undefined, done: true });
    expect(source.streams.open).toBe(0);
  });

  test("an abort closes the source at once, and fails the next step", async () => {
    const source = new TestChars(["a\nb\n", "c"]);
    const controller = new AbortController();
    const lines = source.lines({ signal: controller.signal })[Symbol.asyncIterator]();
    await lines.next();
    controller.abort("stop");
    expect(source.streams.open).toBe(0);
    await expect(lines.next()).rejects.toBe("stop");
  });
});

describe("limits", () => {
  test("maxLineLength is exact, wherever chunks break", () =>
    fc.assert(
      fc.asyncProperty(texts, chunkings, fc.integer({ min: 1, max: 5 }), async (text, sizes, maxLineLength) => {
        const source = new TestChars(cut(text, sizes));
        const first = model(text).findIndex((line) => line.length > maxLineLength);
        for (const read of [
          () => source.readLines({ maxLineLength }),
          () => collect(source.lines({ maxLineLength })),
        ]) {
          if (first < 0) expect(await read()).toEqual(model(text));
          else await expect(read()).rejects.toThrow(`line ${first + 1} of TestChars is longer than maxLineLength`);
        }
        expect(source.streams.open).toBe(0);
      }),
    ));

  const mebi = "x".repeat(2 ** 20);

  test("by default a line may have 64 Mi characters, and reading stops there", async () => {
    expect((await new TestChars(Array(64).fill(mebi)).readFirstLine())!.length).toBe(2 ** 26);
    const endless = new TestChars(Array(1000).fill(mebi));
    await expect(endless.readFirstLine()).rejects.toThrow(IllegalArgumentError);
    expect(endless.streams).toMatchObject({ pulls: 65, open: 0 });
  });

  test("text that no string can hold is refused clearly", async () => {
    const huge = new TestChars(Array(Math.ceil(constants.MAX_STRING_LENGTH / mebi.length) + 1).fill(mebi));
    await expect(huge.read()).rejects.toThrow(/^TestChars is too long for one string/);
    await expect(huge.readLines({ maxLineLength: Infinity })).rejects.toThrow(
      /^line 1 of TestChars is too long for one/,
    );
  });
});
