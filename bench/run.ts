// npm run bench -- [area...] [--only TEXT] [--turns N] [--mixed] [--node PATH]
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { compare } from "./compare.js";
import { type Result, saveResult } from "./results.js";
import { AREAS, loadArea } from "./workload.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    turns: { type: "string", default: "7" },
    mixed: { type: "boolean", default: false },
    node: { type: "string", default: process.execPath },
  },
});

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
    const result = await compare(area, workload, index, { ...options, turns: Number(options.turns) });
    saveResult(`Node ${node}${options.mixed ? ", mixed" : ""}`, result);
    console.log(format(result));
  }
}
