import { setHidden } from "../base/hidden.js";

const CONTENTS: PropertyDescriptor = {
  enumerable: true,
  get(this: Iterable<unknown>): unknown[] {
    return [...this];
  },
};

/**
 * Gives `view` its `source` field, and makes `deepStrictEqual` and `toEqual` judge it by what it shows. They compare
 * enumerable fields, and a view's source holds functions and more than the view's contents.
 */
export function initView(view: Iterable<unknown>, source: unknown): void {
  setHidden(view, "source", source);
  Object.defineProperty(view, "contents", CONTENTS);
}
