import { Readable } from "node:stream";
import { AsyncIterators } from "psidium";
import { describe, expect, test } from "vitest";
import { asyncProbe, boom, probe } from "./support.js";

const { concat, cycle, filter, flatten, limit, mergeSorted, partition, peekingIterator, toArray, transform } =
  AsyncIterators;

function webStream() {
  const source = { cancels: 0, pull: (controller) => controller.enqueue(1), cancel: () => source.cancels++ };
  return [new ReadableStream(source), () => source.cancels === 1];
}

function nodeStream() {
  const stream = new Readable({ objectMode: true, read: () => stream.push(1) });
  return [stream, () => stream.destroyed];
}

describe.each([webStream, nodeStream])("a $name", (newStream) => {
  test.each([
    ["before the first next()", (stream) => partition(filter(stream, Boolean), 2).return()],
    ["by limit", (stream) => toArray(limit(stream, 2))],
    ["by a limit of zero", (stream) => toArray(limit(stream, 0))],
    ["by find", (stream) => AsyncIterators.find(stream, Boolean)],
    ["when concat never reaches it", (stream) => AsyncIterators.getFirst(concat([1], stream), 0)],
    ["when flatten never reaches it", (stream) => AsyncIterators.getFirst(flatten([[1], stream]), 0)],
    ["when flatten lists it twice", (stream) => AsyncIterators.getFirst(flatten([stream, stream]), 0)],
    [
      "when a callback rejects",
      (stream) => expect(toArray(transform(stream, async () => boom()))).rejects.toThrow("boom"),
    ],
  ])("is closed %s", async (_, use) => {
    const [stream, isClosed] = newStream();
    await use(stream);
    expect(isClosed()).toBe(true);
  });
});

test.each([(sources) => concat(...sources), flatten])(
  "a Node stream that fails before its turn is reported then",
  async (join) => {
    const stream = Readable.from([2]);
    const joined = join([[1], stream]);
    await new Promise((resolve) => stream.destroy(new Error("boom")).on("close", resolve));
    expect((await joined.next()).value).toBe(1);
    await expect(joined.next()).rejects.toThrow("boom");
  },
);

test("cycle replays a stream", async () => {
  expect(await toArray(limit(cycle(Readable.from([1, 2])), 5))).toEqual([1, 2, 1, 2, 1]);
  expect(await toArray(limit(cycle(ReadableStream.from([1])), 2))).toEqual([1, 1]);
});

test("callbacks are awaited", async () => {
  const isBig = async (n) => n > 1;
  expect(await toArray(filter([1, 2], isBig))).toEqual([2]);
  expect(await toArray(mergeSorted([[3, 1], [4], [2]], async (a, b) => b - a))).toEqual([4, 3, 2, 1]);
  const answers = ["all", "any", "find", "indexOf"].map((name) => AsyncIterators[name]([1, 2], isBig));
  expect(await Promise.all(answers)).toEqual([false, true, 2, 1]);
});

test("a sync source is closed when a promise from it rejects", async () => {
  const source = probe([Promise.reject(new Error("boom")), 2]);
  await expect(toArray(source)).rejects.toThrow("boom");
  expect(source.closes).toBe(1);
});

test("calls of all kinds that overlap take effect in order", async () => {
  const source = asyncProbe();
  const it = peekingIterator(source);
  expect(peekingIterator(it)).toBe(it);
  const answers = await Promise.all([it.peek(), it.next(), it.hasNext(), it.next(), it.return(), it.hasNext()]);
  expect(answers.map((answer) => answer.value ?? answer.done ?? answer)).toEqual([1, 1, true, 2, true, false]);
  expect(source.closes).toBe(1);
});
