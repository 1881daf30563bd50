// A consumer process: URL STREAM FILE [STALL_AFTER]. It appends the number of each event to FILE until its input ends.
import { appendFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { AsyncEventBus } from "psidium";
import { RedisEventBridge } from "psidium/redis";
import { createClient } from "redis";

const [url, stream, file, stallAfter = "Infinity"] = process.argv.slice(2);
const client = await createClient({ url })
  .on("error", () => {})
  .connect();
const bus = new AsyncEventBus<{ type: "n"; n: number }>();
let count = 0;
bus.subscribe(
  "n",
  async ({ n }) => {
    if (++count === Number(stallAfter)) console.log("stalled");
    // The work comes after a wait, so an entry that was acknowledged too early would be lost by a kill.
    await (count >= Number(stallAfter) ? new Promise(() => {}) : sleep(1));
    appendFileSync(file, `${n}\n`);
  },
  { concurrency: 50 },
);
const bridge = new RedisEventBridge({ client, bus, stream, group: "billing", claimAfter: 1000, exceptionHandler() {} });
await bridge.start();
console.log("started");
process.stdin.resume().on("end", () => bridge.close().then(() => client.destroy()));
