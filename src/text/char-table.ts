import { type CharRule, evaluate } from "./char-rule.js";
import { splitsPair, widthOf } from "./characters.js";

const UNKNOWN = 0;
export const MISS = 1;
export const MATCH = 2;
export type Verdict = typeof MISS | typeof MATCH;

const NO_CELLS = new Uint8Array(0);
/** One evaluation of a rule pays for this many cells, so a matcher that is used once allocates next to nothing. */
const CELLS_PER_EVALUATION = 32;
const PIECES_PER_BLOCK = 1024;

/**
 * Scans text for the characters of a rule, and remembers each answer in a table indexed by code point. The cells of
 * surrogates stay unknown, so the loops can index by UTF-16 unit and meet pairs on their slow path alone.
 */
export class CharTable {
  private cells = NO_CELLS;
  private evaluations = 0;

  /** @param only - The rule's one character, if it has just one and that is no surrogate. */
  constructor(
    readonly rule: CharRule,
    private readonly only: string = "",
  ) {}

  verdictOf(codePoint: number): Verdict {
    if (codePoint < this.cells.length && this.cells[codePoint] !== UNKNOWN) return this.cells[codePoint] as Verdict;
    const verdict = evaluate(this.rule, codePoint) ? MATCH : MISS;
    if (codePoint >= this.cells.length && ++this.evaluations * CELLS_PER_EVALUATION > codePoint) {
      const cells = new Uint8Array(2 ** (32 - Math.clz32(codePoint | 127)));
      cells.set(this.cells);
      this.cells = cells;
    }
    if (codePoint < this.cells.length && (codePoint < 0xd800 || codePoint > 0xdfff)) this.cells[codePoint] = verdict;
    return verdict;
  }

  /** The index of the first character in `[start, end)` with the `wanted` verdict, or else `end`. */
  find(text: string, start: number, end: number, wanted: Verdict): number {
    if (wanted === MATCH && this.only !== "" && end === text.length) {
      const index = text.indexOf(this.only, start);
      return index < 0 ? end : index;
    }
    let { cells } = this;
    for (let i = start; i < end; i++) {
      const unit = text.charCodeAt(i);
      const cell = unit < cells.length ? cells[unit] : UNKNOWN;
      if (cell === wanted) return i;
      if (cell === UNKNOWN) {
        const codePoint = text.codePointAt(i)!;
        if (this.verdictOf(codePoint) === wanted) return i;
        i += widthOf(codePoint) - 1;
        cells = this.cells;
      }
    }
    return end;
  }

  /** The index just after the last character in `[start, end)` with the `wanted` verdict, or else `start`. */
  findLastEnd(text: string, start: number, end: number, wanted: Verdict): number {
    let { cells } = this;
    for (let i = end - 1; i >= start; i--) {
      const unit = text.charCodeAt(i);
      const cell = unit < cells.length ? cells[unit] : UNKNOWN;
      if (cell === wanted) return i + 1;
      if (cell === UNKNOWN) {
        const after = i + 1;
        if (splitsPair(text, i)) i--;
        if (this.verdictOf(text.codePointAt(i)!) === wanted) return after;
        cells = this.cells;
      }
    }
    return start;
  }

  count(text: string): number {
    let { cells } = this;
    let count = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      let cell = unit < cells.length ? cells[unit] : UNKNOWN;
      if (cell === UNKNOWN) {
        const codePoint = text.codePointAt(i)!;
        cell = this.verdictOf(codePoint);
        i += widthOf(codePoint) - 1;
        cells = this.cells;
      }
      count += cell - MISS;
    }
    return count;
  }

  /** Copies `[start, end)`, with `replacement` for each character with the `wanted` verdict, or for each run of them. */
  replace(text: string, start: number, end: number, wanted: Verdict, replacement: string, wholeRuns: boolean): string {
    const unwanted = wanted === MATCH ? MISS : MATCH;
    const replacementUnit = replacement.length === 1 ? replacement.charCodeAt(0) : -1;
    let blocks = "";
    let block = "";
    let pieces = 0;
    let copied = start;
    for (let from = this.find(text, start, end, wanted); from < end;) {
      const to = wholeRuns ? this.find(text, from, end, unwanted) : from + widthOf(text.codePointAt(from)!);
      if (to - from > 1 || text.charCodeAt(from) !== replacementUnit) {
        block += text.slice(copied, from) + replacement;
        copied = to;
        if (++pieces % PIECES_PER_BLOCK === 0) {
          // Reading a string flattens it, which frees its pieces while they are young and cheap to collect.
          block.charCodeAt(0);
          blocks += block;
          block = "";
        }
      }
      from = this.find(text, to, end, wanted);
    }
    return blocks + block + text.slice(copied, end);
  }
}
