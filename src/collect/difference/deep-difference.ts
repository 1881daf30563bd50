import { deepEqual } from "../../base/deep-equality.js";
import { describe } from "../../base/describe.js";
import { isValueObject } from "../../base/equality.js";
import { IllegalArgumentError } from "../../base/errors.js";
import { isPlainObject } from "../../base/plain-object.js";
import { stringify } from "../../base/stringify.js";
import { isMap } from "../check-collection.js";
import { Collection } from "../collection.js";
import { equalContents } from "../map-view.js";
import { compareEntries, MapDifference } from "./map-difference.js";
import { ValueDifference } from "./value-difference.js";

const MOST_LEVELS = 1000;

/** An array, or an object or map that could pass for one. Its leaves are those from `start` up to `end`. */
interface Numbered {
  value: unknown;
  start: number;
  end: number;
}

interface Flattened {
  leaves: [pointer: string, value: unknown][];
  numbered: Map<string, Numbered>;
}

function isRecord(value: unknown): boolean {
  return isMap(value) || (isPlainObject(value) && !isValueObject(value));
}

function sameLeaves(a: unknown, b: unknown): boolean {
  // A record that is a leaf is empty, and an empty map is as good as an empty object.
  if (isRecord(a) && isRecord(b)) return true;
  return a instanceof Collection || b instanceof Collection ? equalContents(a, b) : deepEqual(a, b);
}

function escapeToken(token: string): string {
  return /[~/]/.test(token) ? token.replaceAll("~", "~0").replaceAll("/", "~1") : token;
}

function flatten(name: string, root: unknown): Flattened {
  const { leaves, numbered }: Flattened = { leaves: [], numbered: new Map() };
  const ancestors = new Set<unknown>();

  function refuse(rule: string, found: string, pointer: string): never {
    throw new IllegalArgumentError(`${name} must ${rule}, got ${found} at ${describe(pointer)}`);
  }

  function childrenOf(value: unknown, pointer: string): [token: string, child: unknown][] {
    if (Array.isArray(value)) return Array.from(value, (child, i) => [`${i}`, child]);
    if (!isMap(value)) return isRecord(value) ? Object.entries(value as object) : [];
    const children = new Map<string, unknown>();
    for (const [key, child] of value) {
      const token = stringify(key);
      if (children.has(token)) refuse("have map keys that print differently", `${describe(token)} twice`, pointer);
      children.set(token, child);
    }
    return [...children];
  }

  // The limit on levels bounds this recursion.
  function visit(value: unknown, pointer: string): void {
    const children = childrenOf(value, pointer);
    if (children.length === 0) {
      leaves.push([pointer, value]);
      return;
    }
    if (ancestors.has(value)) refuse("not contain itself", "a cycle", pointer);
    if (ancestors.size === MOST_LEVELS) refuse(`nest at most ${MOST_LEVELS} levels deep`, "more", pointer);
    const start = leaves.length;
    ancestors.add(value);
    for (const [token, child] of children) visit(child, `${pointer}/${escapeToken(token)}`);
    ancestors.delete(value);
    if (children.some(([token]) => token === "0")) numbered.set(pointer, { value, start, end: leaves.length });
  }

  visit(root, "");
  return { leaves, numbered };
}

/** Compares two nested values leaf by leaf. */
export function compareLeaves(leftRoot: unknown, rightRoot: unknown): MapDifference<string, unknown> {
  const left = flatten("left", leftRoot);
  const right = flatten("right", rightRoot);
  const parts = compareEntries(left.leaves, right.leaves, sameLeaves);

  // Pointers alone cannot tell `["x"]` from `{ "0": "x" }`.
  for (const [pointer, a] of left.numbered) {
    const b = right.numbered.get(pointer);
    if (b === undefined || Array.isArray(a.value) === Array.isArray(b.value)) continue;
    const leaves = left.leaves.slice(a.start, a.end);
    if (leaves.length === b.end - b.start && leaves.every(([leaf]) => parts.inCommon.has(leaf))) {
      parts.differing.set(pointer, new ValueDifference(a.value, b.value));
    }
  }
  return new MapDifference(parts);
}
