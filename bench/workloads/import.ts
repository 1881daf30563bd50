import { execFileSync } from "node:child_process";
import { median } from "../statistics.js";
import type { Run, Workload } from "../workload.js";

const PROCESSES = 21;

/** Times the import in fresh processes, since a module loads only once in each. */
function importing(specifier: string): () => Run {
  const script = `const start = performance.now(); await import("${specifier}"); console.log(performance.now() - start);`;
  const time = (): number =>
    Number(execFileSync(process.execPath, ["--input-type=module", "--eval", script], { encoding: "utf8" }));
  return () => () => ({ value: median(Array.from({ length: PROCESSES }, time)), checksum: "loaded" });
}

export const workloads: Workload[] = [
  {
    name: "import the root entry",
    target: 1,
    unit: "ms",
    contenders: {
      psidium: importing(import.meta.resolve("psidium")),
      "es-toolkit": importing(import.meta.resolve("es-toolkit")),
    },
  },
];
