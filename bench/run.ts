// npm run bench -- [area...] [--only TEXT] [--rounds N] [--mixed] [--node PATH]
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { type Result, saveResult } from "./results.js";
import { median } from "./statistics.js";
import { AREAS, loadArea, type Reading, type Workload } from "./workload.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    rounds: { type: "string", default: "1" },
    mixed: { type: "boolean", default: false },
    node: { type: "string", default: process.execPath },
  },
});

function runContender(area: string, index: number, contender: string): Reading {
  const script = fileURLToPath(new URL("contender.ts", import.meta.url));
  const mode = options.mixed ? "mixed" : "plain";
  const output = execFileSync(
    options.node,
    ["--expose-gc", "--import", "tsx", script, area, `${index}`, contender, mode],
    {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  return JSON.parse(output) as Reading;
}

function compare(area: string, workload: Workload, index: number): Result {
  const names = Object.keys(workload.contenders);
  // Taking turns spreads a slow spell of the machine over all contenders.
  const rounds = Array.from({ length: Number(options.rounds) }, () =>
    names.map((name) => runContender(area, index, name)),
  );
  if (new Set(rounds.flat().map((reading) => reading.checksum)).size !== 1) {
    const checksums = names.map((name, i) => `${name} ${rounds[0][i].checksum}`);
    throw new Error(`${workload.name}: the checksums differ: ${checksums.join(", ")}`);
  }
  const values = Object.fromEntries(names.map((name, i) => [name, median(rounds.map((round) => round[i].value))]));
  const ratioTo = (name: string): number => (values[name] / values.psidium) ** (workload.higherIsBetter ? -1 : 1);
  const [peer] = names
    .filter((name) => name !== "psidium" && !workload.references?.includes(name))
    .sort((a, b) => ratioTo(a) - ratioTo(b));
  const { name, target, unit = "ms" } = workload;
  return { area, name, unit, values, peer, ratio: ratioTo(peer), target };
}

function format({ name, unit, values, peer, ratio, target }: Result): string {
  const verdict = target === undefined ? "" : ` (target ${target}x${ratio < target ? ", MISSED" : ""})`;
  const figures = Object.entries(values).map(([contender, value]) => `${contender} ${value.toFixed(1)}`);
  return `  ${name}: ${ratio.toFixed(2)}x ${peer}${verdict}\n      ${figures.join(", ")} ${unit}`;
}

const node = execFileSync(options.node, ["--print", "process.versions.node"], { encoding: "utf8" }).split(".")[0];
for (const area of positionals.length > 0 ? positionals : AREAS) {
  console.log(area);
  for (const [index, workload] of (await loadArea(area)).workloads.entries()) {
    if (!workload.name.includes(options.only)) continue;
    const result = compare(area, workload, index);
    saveResult(`Node ${node}${options.mixed ? ", mixed" : ""}`, result);
    console.log(format(result));
  }
}
