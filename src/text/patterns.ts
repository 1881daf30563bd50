/** Compiles `source` to match by code point, unless it uses an escape that only the older syntax allows. */
export function compileUnicode(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    return new RegExp(source, flags);
  }
}

/** Compiles a pattern that must match the whole input, whatever state or anchoring the original's flags give it. */
export function compileWhole(source: string, flags: string): RegExp {
  return compileUnicode(`^(?:${source})$`, flags.replace(/[gmy]/g, ""));
}

/** Either syntax that gives a pattern its shape, or, in the group, an atom that matches one character. */
const TOKEN =
  /\(\?(?:<?[=!]|<\w+>|[\w-]*:)|\{[\d,]+\}|\\[bB]|(\[(?:\\.|[^\]\\])*\]|\\[pPu]\{.*?\}|\\u[dD][89abAB]..\\u....|\\u....|\\x..|\\c?.|[^()|*+?^$])/gsu;

/** Whether `pattern` could match nothing or several characters, judged by its shape with every atom a wildcard. */
export function hasOtherLength({ source, flags }: RegExp): boolean {
  // Under the `v` flag classes nest, which TOKEN cannot follow.
  const shape = flags.includes("v") ? source : source.replace(TOKEN, (token, atom) => (atom ? "." : token));
  const whole = compileWhole(shape, flags);
  for (let length = 0; length <= source.length; length++) {
    if (length !== 1 && whole.test("x".repeat(length))) return true;
  }
  return false;
}
