/**
 * Reads text that can be read only once: a Web stream, a Node stream, or any iterable of chunks. Chunks of bytes are
 * decoded as by {@link ByteSource.asCharSource}. Whatever stops before the end of its input cancels it.
 *
 * @module
 */
import { isBytes } from "../base/bytes.js";
import { wrongType } from "../base/checks.js";
import { checkCharset } from "../text/charsets/names.js";
import { measure, readText } from "./gather.js";
import { readLines as gatherLines } from "./lines.js";
import {
  checkTransfer,
  type CopyOptions,
  isFatal,
  type LineOptions,
  type ReadOptions,
  type TextStreamOptions,
  type TransferOptions,
} from "./options.js";
import type { Chunk, Reader } from "./reader.js";
import { type StreamInput, StreamReader } from "./stream-reader.js";
import { checkOutput, type StreamOutput, streamWriter } from "./stream-writer.js";
import { DecodingReader } from "./transcode.js";
import { transfer } from "./writer.js";

function checkChunk(chunk: unknown): Chunk {
  if (typeof chunk === "string" || isBytes(chunk)) return chunk;
  throw wrongType("each chunk", "a string or a Uint8Array", chunk);
}

function textOf(input: StreamInput<Chunk>, { charset, malformed }: TextStreamOptions): Reader<string> {
  const name = charset === undefined ? undefined : checkCharset(charset);
  const fatal = isFatal(malformed);
  return new DecodingReader(StreamReader.of(input, checkChunk), name, fatal);
}

/**
 * All the text of `input`. Set `maxBytes` if it is not to be trusted.
 *
 * @example
 * await CharStreams.toString([Uint8Array.of(0xc3), Uint8Array.of(0xa9)]); // => "é"
 */
export async function toString(
  input: StreamInput<string | Uint8Array>,
  options?: ReadOptions & TextStreamOptions,
): Promise<string> {
  const checked = checkTransfer(options, "maxBytes", "charset", "malformed");
  return readText(textOf(input, checked), checked);
}

/**
 * All the lines of `input`, split as by a {@link CharSource}.
 *
 * @example
 * await CharStreams.readLines(["a\r", "\nb"]); // => ["a", "b"]
 */
export async function readLines(
  input: StreamInput<string | Uint8Array>,
  options?: LineOptions & ReadOptions & TextStreamOptions,
): Promise<string[]> {
  const checked = checkTransfer(options, "maxLineLength", "maxBytes", "charset", "malformed");
  return gatherLines(textOf(input, checked), checked);
}

/**
 * Copies the text of `input` to `output`, and resolves to its length once `output` has taken it all. Unlike `pipeTo`,
 * it leaves `output` open unless you pass `{ close: true }`.
 */
export async function copy(
  input: StreamInput<string | Uint8Array>,
  output: StreamOutput<string>,
  options?: CopyOptions & TextStreamOptions,
): Promise<number> {
  const checked = checkTransfer(options, "close", "charset", "malformed");
  checkOutput("output", output);
  return transfer(textOf(input, checked), streamWriter(output, checked.close), checked);
}

/** Reads `input` to its end, keeps nothing, and resolves to the length of its text. */
export async function exhaust(
  input: StreamInput<string | Uint8Array>,
  options?: TransferOptions & TextStreamOptions,
): Promise<number> {
  const checked = checkTransfer(options, "charset", "malformed");
  return measure(textOf(input, checked), checked);
}
