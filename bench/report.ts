// Writes the latest results of `npm run bench` into docs/performance.md, and draws its chart.
import { readFileSync, writeFileSync } from "node:fs";
import { drawChart } from "./chart.js";
import { loadResults, type Result } from "./results.js";
import { AREAS, loadArea } from "./workload.js";

const results = loadResults();
const setUps = Object.keys(results).sort();
const row = (cells: string[]): string => `| ${cells.join(" | ")} |`;

function resultOf(setUp: string | undefined, name: string): Result {
  const result = setUp === undefined ? undefined : results[setUp][name];
  if (result === undefined) throw new Error(`"${name}" has no result for ${setUp ?? "any set-up"}: run npm run bench`);
  return result;
}

function ratioCell({ ratio, target, peer }: Result, first: Result): string {
  const text = ratio < (target ?? 1) ? `**${ratio.toFixed(2)}**` : ratio.toFixed(2);
  return peer === first.peer ? text : `${text} (${peer})`;
}

const lines: string[] = [];
const charted: Result[] = [];
for (const area of AREAS) {
  const header = ["Workload", "Psidium", "Best peer", "Target", ...setUps];
  lines.push(`### \`${area}\``, "", row(header), row(header.map(() => "---")));
  for (const { name } of (await loadArea(area)).workloads) {
    const first = resultOf(setUps[0], name);
    const figure = (contender: string): string => `${Number(first.values[contender].toPrecision(3))} ${first.unit}`;
    const ratios = setUps.map((setUp) => ratioCell(resultOf(setUp, name), first));
    lines.push(
      row([name, figure("psidium"), `${first.peer}, ${figure(first.peer)}`, `${first.target ?? ""}`, ...ratios]),
    );
    if (first.target !== undefined) charted.push(first);
  }
  lines.push("");
}

const page = new URL("../docs/performance.md", import.meta.url);
const text = readFileSync(page, "utf8").replace(
  /(?<=<!-- results -->\n).*(?=<!-- end -->)/s,
  () => `\n${lines.join("\n")}\n`,
);
writeFileSync(page, text);
writeFileSync(new URL("performance.svg", page), drawChart(setUps[0], charted));
