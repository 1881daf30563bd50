import { describe } from "./describe.js";
import { stringify } from "./stringify.js";

function stringifySafely(value: unknown): string {
  try {
    return stringify(value);
  } catch (error) {
    return `<toString() threw ${describe(error)}>`;
  }
}

/** Puts `args` in the place of each `%s`, and appends any that are left over in brackets. Never throws. */
export function format(template: unknown, args: readonly unknown[]): string {
  let used = 0;
  const text = stringifySafely(template).replaceAll("%s", () =>
    used < args.length ? stringifySafely(args[used++]) : "%s",
  );
  return used < args.length ? `${text} [${args.slice(used).map(stringifySafely).join(", ")}]` : text;
}
