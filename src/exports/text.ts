export * as Ascii from "../text/ascii.js";
export { CaseFormat } from "../text/case-format.js";
export { CharMatcher } from "../text/char-matcher.js";
export type { Appendable } from "../text/join-rules.js";
export { Joiner } from "../text/joiner.js";
export type { MapJoiner } from "../text/map-joiner.js";
export type { MapSplitter } from "../text/map-splitter.js";
export { Splitter } from "../text/splitter.js";
export * as Strings from "../text/strings.js";
