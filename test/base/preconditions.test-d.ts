import { Preconditions } from "psidium";
import { checkState } from "psidium/preconditions";
import { expectTypeOf, test } from "vitest";

declare const value: string | number | null;

test("checks narrow", () => {
  expectTypeOf(Preconditions.checkNotNull(value)).toEqualTypeOf<string | number>();
  checkState(value !== null);
  Preconditions.checkArgument(typeof value === "string", "got %s", value);
  expectTypeOf(value).toEqualTypeOf<string>();
});
