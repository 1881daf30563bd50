import fc from "fast-check";
import { CharMatcher } from "psidium";

/** Few enough to repeat, and of every width: ASCII, Latin-1, the rest of the BMP, pairs and lone surrogates. */
export const CHARACTERS = [...'aAbkK1 ,"\t\xa0éЖжK東😀😁𐐀𐐨', "\ud83d", "\ude00"];

export const character = fc.constantFrom(...CHARACTERS);
export const text = fc.string({ unit: character, maxLength: 24, size: "max" });

const escape = (characters) => Array.from(characters, (each) => `\\u{${each.codePointAt(0).toString(16)}}`).join("");
const byClass = (source) => (each, ignoreCase) => new RegExp(source, ignoreCase ? "iu" : "u").test(each);

/** A matcher, with a model of it that asks a RegExp about each character. */
export const { matcher } = fc.letrec((tie) => ({
  leaf: fc.oneof(
    character.map((each) => [CharMatcher.is(each), byClass(escape(each))]),
    character.map((each) => [CharMatcher.isNot(each), byClass(`[^${escape(each)}]`)]),
    text.map((all) => [CharMatcher.anyOf(all), byClass(`[${escape(all)}]`)]),
    text.map((all) => [CharMatcher.noneOf(all), byClass(`[^${escape(all)}]`)]),
    fc.constantFrom(
      [CharMatcher.inRange("a", "z"), byClass("[a-z]")],
      [CharMatcher.whitespace(), byClass("\\p{White_Space}")],
      [CharMatcher.upperCase(), byClass("\\p{Uppercase}")],
      [CharMatcher.forPattern(/\p{Script=Cyrillic}/u), byClass("\\p{Script=Cyrillic}")],
      [CharMatcher.any(), () => true],
      [CharMatcher.none(), () => false],
    ),
  ),
  matcher: fc.oneof(
    { maxDepth: 3 },
    tie("leaf"),
    tie("matcher").map(([real, model]) => [real.negate(), (...args) => !model(...args)]),
    tie("matcher").map(([real, model]) => [real.ignoreCase(), (each) => model(each, true)]),
    fc
      .tuple(
        fc.constantFrom(["and", "every"], ["or", "some"]),
        fc.array(tie("matcher"), { minLength: 1, maxLength: 3 }),
      )
      .map(([[operator, quantifier], operands]) => [
        operands[0][0][operator](...operands.slice(1).map(([real]) => real)),
        (...args) => operands[quantifier](([, model]) => model(...args)),
      ]),
  ),
}));
