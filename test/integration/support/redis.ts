import { randomUUID } from "node:crypto";
import { AsyncEventBus } from "psidium";
import { RedisEventBridge } from "psidium/redis";
import { createClient } from "redis";
import { createClient as createClient5 } from "redis5";
import { onTestFinished, vi } from "vitest";
import { RedisServer } from "../../../scripts/redis-server.js";

export const CLIENTS = [
  { version: 5, RESP: 2 },
  { version: 5, RESP: 3 },
  { version: 6, RESP: 2 },
  { version: 6, RESP: 3 },
];

/** Waits for `check` to pass. The limit only stops a test that would hang. */
export function eventually(check: () => unknown) {
  return vi.waitFor(check, { timeout: 120_000, interval: 10 });
}

/** A server for the running test alone. */
export async function ownServer(...settings: string[]) {
  const server = await RedisServer.launch(...settings);
  onTestFinished(() => server.remove());
  return server;
}

export async function connect(server: RedisServer, { version = 6, ...options } = {}) {
  const client = (version === 5 ? createClient5 : createClient)({ url: server.url, ...options });
  await client.on("error", () => {}).connect();
  onTestFinished(() => client.isOpen && client.destroy());
  return client;
}

/** A fresh stream, with the means to put bridges on it and to look at it from outside. */
export async function freshStream(server: RedisServer, clientOptions = {}) {
  const client = await connect(server, clientOptions);
  const observer = await connect(server, { RESP: 2 });
  const stream = randomUUID();
  const errors = [];
  const redis = (...command) => observer.sendCommand(command);
  return {
    client,
    stream,
    errors,
    redis,
    add: (fields, id = "*") => redis("XADD", stream, id, ...fields),
    pending: async (group = "billing") => (await redis("XPENDING", stream, group))[0],
    entries: async (suffix = "") => (await redis("XRANGE", stream + suffix, "-", "+")).map(([, fields]) => fields),
    dead: async () => (await observer.xRange(`${stream}:dead`, "-", "+")).map(({ message }) => ({ ...message })),
    bridge: (options = {}) => {
      const exceptionHandler = (error, context) => errors.push({ error, ...context });
      const defaults = { client, stream, bus: new AsyncEventBus(), group: "billing", exceptionHandler };
      const bridge = new RedisEventBridge({ ...defaults, ...options });
      onTestFinished(() => bridge.close({ signal: AbortSignal.abort() }).catch(() => {}));
      return bridge;
    },
  };
}

/** A bus that records what it gets, and then calls `subscriber`. */
export function recordingBus(subscriber = (_event) => {}, Bus = AsyncEventBus, options = {}) {
  const bus = new Bus(options);
  const seen = [];
  bus.subscribe(Object, (event) => (seen.push(event), subscriber(event)));
  return { bus, seen };
}

export function numbered(count: number) {
  return Array.from({ length: count }, (_, n) => ({ type: "n", n }));
}
