export * as ByteStreams from "../io/byte-streams.js";
export * as CharStreams from "../io/char-streams.js";
export type {
  CopyOptions,
  DecodeOptions,
  LineOptions,
  Progress,
  ReadOptions,
  TextStreamOptions,
  TransferOptions,
} from "../io/options.js";
export { ResourceError } from "../io/resource-error.js";
export * as Resources from "../io/resources.js";
export { ByteSink, CharSink } from "../io/sinks.js";
export { ByteSource, CharSource } from "../io/sources.js";
export type { StreamInput } from "../io/stream-reader.js";
export type { NodeWritable, StreamOutput } from "../io/stream-writer.js";
export { DecodingError } from "../text/charsets/decoding-error.js";
