import { readFileSync } from "node:fs";

export interface EntryPoint {
  /** What a user imports, such as `psidium/maps`. */
  specifier: string;
  /** The last part of the specifier. */
  name: string;
  source: string;
  module: string;
  types: string;
}

const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as {
  exports: Record<string, { default: string }>;
};

/** The entry points in package.json, with their files relative to the project's root. */
export const ENTRY_POINTS: EntryPoint[] = Object.entries(manifest.exports)
  .filter(([path]) => path !== "./package.json")
  .map(([path, { default: module }]) => ({
    specifier: `psidium${path.slice(1)}`,
    name: path.slice(2) || "psidium",
    source: module.replace("dist", "src").replace(/js$/, "ts"),
    module,
    types: module.replace(/js$/, "d.ts"),
  }));
