import { Equivalence } from "psidium";
import { Point } from "../support/contract.js";

export const POINTS = [0, 1, 2, 3, 4, 5, 6].map((i) => new Point(i, i % 2));
export const TUPLES = POINTS.map(({ x, y }) => [x, y]);
export const copyPoint = (point) => new Point(point.x, point.y);

export const deep = { equivalence: Equivalence.deep() };
export const ignoringCase = { equivalence: Equivalence.equals().onResultOf((text: string) => text.toLowerCase()) };

export const has = (collection, key) => collection.has(key);
export const remove = (collection, key) => collection.delete(key);

/** Gives each key a value of its own. */
export const numbered = (keys) => keys.map((key, i) => [key, i + 1]);
export const swapped = (entries) => Array.from(entries, ([key, value]: any): [any, any] => [value, key]);
