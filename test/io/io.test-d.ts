import { createReadStream, createWriteStream } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { ByteSource, ByteStreams, CharSource, CharStreams, type Optional } from "psidium";
import { Files } from "psidium/node";
import { expectTypeOf, test } from "vitest";

declare const request: IncomingMessage;
declare const response: ServerResponse;

test("Web streams, Node streams and iterables need no casts", async () => {
  await ByteStreams.copy(createReadStream("a"), createWriteStream("b"), { close: true });
  await ByteStreams.copy(new Blob([]).stream(), response);
  await CharStreams.copy(request, process.stdout);
  await ByteSource.empty().copyTo(new CompressionStream("gzip").writable);
  await Files.asByteSink("a").writeFrom(new Blob([]).stream().pipeThrough(new DecompressionStream("gzip")));
  await Files.asCharSink("a").writeLines(CharSource.empty().lines());
  expectTypeOf(new Blob([await ByteSource.empty().read()])).toEqualTypeOf<Blob>();
});

test("results", () => {
  expectTypeOf(ByteSource.empty().sizeIfKnown()).resolves.toEqualTypeOf<Optional<number>>();
  expectTypeOf(CharSource.empty().readFirstLine()).resolves.toEqualTypeOf<string | undefined>();
  expectTypeOf(CharSource.empty().lines()).toEqualTypeOf<AsyncIterable<string>>();
});

test("bytes and text do not mix", async () => {
  // @ts-expect-error
  await ByteSource.empty().copyTo(Files.asCharSink("a"));
  // @ts-expect-error
  await CharSource.empty().copyTo(Files.asByteSink("a"));
  // @ts-expect-error
  ByteSource.concat(ByteSource.empty(), CharSource.empty());
  // @ts-expect-error
  await ByteStreams.toByteArray(["text"]);
});
