// The latest result of each workload under each set-up, kept outside git so that a report can gather several runs.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "../scripts/debian-data.js";

export interface Result {
  area: string;
  name: string;
  unit: string;
  values: Record<string, number>;
  peer: string;
  ratio: number;
  target?: number;
}

/** By set-up, such as "Node 20, mixed", and then by the workload's name. */
export type Results = Record<string, Record<string, Result>>;

const FILE = join(CACHE, "bench-results.json");

export function loadResults(): Results {
  return existsSync(FILE) ? (JSON.parse(readFileSync(FILE, "utf8")) as Results) : {};
}

export function saveResult(setUp: string, result: Result): void {
  const results = loadResults();
  (results[setUp] ??= {})[result.name] = result;
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(FILE, JSON.stringify(results));
}
