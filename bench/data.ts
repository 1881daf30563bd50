// Inputs that several areas share.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { CACHE, debianFile } from "../scripts/debian-data.js";

/** The path of dict-gcide, a 40 MB dictionary, converted to UTF-8. */
export function gcideFile(): string {
  const path = join(CACHE, "gcide.utf8.txt");
  if (!existsSync(path)) {
    const packed = readFileSync(debianFile("dict-gcide", "/usr/share/dictd/gcide.dict.dz"));
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, gunzipSync(packed).toString("latin1"));
    renameSync(`${path}.${process.pid}`, path);
  }
  return path;
}

/** All of dict-gcide as one string. */
export function gcideText(): string {
  return readFileSync(gcideFile(), "utf8");
}

/** The first 200,000 lines of dict-gcide. */
export function gcideLines(): string[] {
  return gcideText().split("\n", 200_000);
}

/** The lower-case words of those lines, about 900,000. */
export function gcideWords(): string[] {
  return gcideLines().flatMap((line) => line.toLowerCase().match(/[a-z]+/g) ?? []);
}

/** The lines of fortunes-ru, which are Cyrillic. */
export function russianLines(): string[] {
  const folder = debianFile("fortunes-ru", "/usr/share/games/fortunes/ru");
  return readdirSync(folder)
    .filter((name) => !/\.(dat|u8)$/.test(name))
    .flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n"));
}

/** A seeded source of numbers in [0, 1), so that every contender gets the same input. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}
