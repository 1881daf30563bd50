export type { RedisClient } from "./connection.js";
export { RedisEventBridge, type BridgeExceptionContext, type RedisEventBridgeOptions } from "./redis-event-bridge.js";
