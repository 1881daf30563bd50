// Measures one contender on one workload, in a process of its own, and prints a Reading as JSON.
import { median } from "./statistics.js";
import { AREAS, loadArea, type Reading, type Run } from "./workload.js";

const WARM_UP_MS = 300;
const SAMPLING_MS = 700;
const LEAST_SAMPLES = 3;

async function measure(run: Run): Promise<Reading> {
  const warmUpEnd = performance.now() + WARM_UP_MS;
  const checksum = await run();
  if (typeof checksum === "object") return checksum;
  while (performance.now() < warmUpEnd) await run();

  const times: number[] = [];
  const samplingEnd = performance.now() + SAMPLING_MS;
  while (times.length < LEAST_SAMPLES || performance.now() < samplingEnd) {
    const start = performance.now();
    const answer = await run();
    times.push(performance.now() - start);
    if (answer !== checksum) throw new Error("the checksum changed between runs");
  }
  return { value: median(times), checksum };
}

const [areaName, index, contender, mode] = process.argv.slice(2);
if (mode === "mixed") {
  for (const name of contender === "psidium" ? AREAS : [areaName]) await (await loadArea(name)).mixers?.[contender]?.();
}
const run = await (await loadArea(areaName)).workloads[Number(index)].contenders[contender]();
globalThis.gc?.();
console.log(JSON.stringify(await measure(run)));
