import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { CharSource } from "../io/char-source.js";

/** The text of a file. Bytes that are not valid in `charset` are an error. */
export function asCharSource(path: string, charset: string = "utf-8"): CharSource {
  return new (class extends CharSource {
    openStream(): ReadableStream<string> {
      const decoder = new TextDecoderStream(charset, { fatal: true });
      return (Readable.toWeb(createReadStream(path)) as ReadableStream<BufferSource>).pipeThrough(decoder);
    }
  })();
}
