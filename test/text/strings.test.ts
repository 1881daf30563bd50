import fc from "fast-check";
import { Ascii, CaseFormat, IllegalArgumentError, Strings } from "psidium";
import { describe, expect, test } from "vitest";
import { text } from "./arbitraries.js";

describe("Strings", () => {
  test("absent and empty", () => {
    const inputs = [null, undefined, "", " "];
    expect(inputs.map(Strings.nullToEmpty)).toEqual(["", "", "", " "]);
    expect(inputs.map(Strings.emptyToNull)).toEqual([null, null, null, " "]);
    expect(inputs.map(Strings.isNullOrEmpty)).toEqual([true, true, true, false]);
  });

  test("padding and repeating", () => {
    expect([Strings.padStart("a", 4, "😀"), Strings.padEnd("a", 3, "."), Strings.padEnd("abc", -1, ".")]).toEqual([
      "😀😀a",
      "a..",
      "abc",
    ]);
    expect(Strings.repeat("ab", 2)).toBe("abab");
    expect(() => Strings.repeat("a", -1)).toThrow(IllegalArgumentError);
    expect(() => Strings.padStart("a", 3, "ab")).toThrow(IllegalArgumentError);
  });

  test("a common prefix or suffix is made of whole characters", () => {
    const shared = (a, b) =>
      a.slice(
        0,
        [...a, 0].findIndex((each, i) => each !== b[i]),
      );
    fc.assert(
      fc.property(text, text, text, (same, a, b) => {
        expect(Strings.commonPrefix(same + a, same + b)).toBe(shared([...(same + a)], [...(same + b)]).join(""));
        const suffix = shared([...(a + same)].reverse(), [...(b + same)].reverse());
        expect(Strings.commonSuffix(a + same, b + same)).toBe(suffix.reverse().join(""));
      }),
      { numRuns: 1000 },
    );
  });

  test("lenientFormat never throws", () => {
    expect(Strings.lenientFormat("%s and %s", "%s")).toBe("%s and %s");
    expect(Strings.lenientFormat(null, 1, [2])).toBe("null [1, [2]]");
    const unprintable = { toString: () => JSON.parse("") };
    expect(Strings.lenientFormat("got %s", unprintable)).toMatch(/^got ./);
  });
});

describe("Ascii", () => {
  test("only A to Z have a case", () => {
    fc.assert(
      fc.property(text, (input) => {
        const lower = input.replace(/[A-Z]/g, (each) => String.fromCharCode(each.charCodeAt(0) + 32));
        const upper = input.replace(/[a-z]/g, (each) => String.fromCharCode(each.charCodeAt(0) - 32));
        expect([Ascii.toLowerCase(input), Ascii.toUpperCase(input)]).toEqual([lower, upper]);
        expect(Ascii.equalsIgnoreCase(lower, upper)).toBe(true);
      }),
    );
    expect([Ascii.equalsIgnoreCase("é", "É"), Ascii.equalsIgnoreCase("a", "ab")]).toEqual([false, false]);
    expect([..."az`{éAZ@["].filter(Ascii.isLowerCase)).toEqual(["a", "z"]);
    expect([..."az`{ÉAZ@["].filter(Ascii.isUpperCase)).toEqual(["A", "Z"]);
  });

  test("truncate", () => {
    expect(["abcd", "abcde", "ab😀c"].map((input) => Ascii.truncate(input, 4, "…"))).toEqual(["abcd", "abc…", "ab…"]);
    expect(() => Ascii.truncate("", 2, "...")).toThrow("maxLength must be at least the indicator's length (3), got 2");
  });
});

describe("CaseFormat", () => {
  const spellings = Object.entries({
    LOWER_HYPHEN: "max-utf8-é1size",
    LOWER_UNDERSCORE: "max_utf8_é1size",
    UPPER_UNDERSCORE: "MAX_UTF8_é1SIZE",
  });
  const camel = Object.entries({ LOWER_CAMEL: "maxUtf8", UPPER_CAMEL: "MaxUtf8", UPPER_UNDERSCORE: "MAX_UTF8" });

  test.each([[spellings], [camel]])("converts each format to each", (formats) => {
    for (const [from, input] of formats) {
      expect(String(CaseFormat[from])).toBe(from);
      for (const [to, output] of formats) expect(CaseFormat[from].converterTo(CaseFormat[to])(input)).toBe(output);
    }
  });

  test("each capital starts a word", () => {
    expect(CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_HYPHEN, "HTTPGet")).toBe("h-t-t-p-get");
  });

  test("a format's name is not a format", () => {
    expect(() => CaseFormat.LOWER_CAMEL.to("UPPER_CAMEL", "a")).toThrow(TypeError);
  });
});
