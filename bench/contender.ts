// One contender of one workload, in a process of its own. It sets up, and then takes a turn each time that it is asked.
import { median } from "./statistics.js";
import { AREAS, loadArea, type Reading } from "./workload.js";

/** What a turn gives. A reading that the work took itself, such as a hit rate, is not timed. */
export interface Turn extends Reading {
  timed: boolean;
}

const [areaName, index, contender, mode] = process.argv.slice(2);
const workload = (await loadArea(areaName)).workloads[Number(index)];
if (mode === "mixed" && !workload.neverMixed) {
  for (const name of contender === "psidium" ? AREAS : [areaName]) await (await loadArea(name)).mixers?.[contender]?.();
}
const run = await workload.contenders[contender]();
globalThis.gc?.();

/** Runs the work at least once, and until `milliseconds` have passed. */
async function takeTurn(milliseconds: number): Promise<Turn> {
  const times: number[] = [];
  const end = performance.now() + milliseconds;
  for (;;) {
    const start = performance.now();
    const checksum = await run();
    times.push(performance.now() - start);
    if (typeof checksum === "object") return { ...checksum, timed: false };
    if (performance.now() >= end) return { value: median(times), checksum, timed: true };
  }
}

process.on("message", (milliseconds: number) => void takeTurn(milliseconds).then((turn) => process.send!(turn)));
process.send!("ready");
