export type { AbstractCache } from "../cache/abstract-cache.js";
export type { CacheOptions } from "../cache/cache-options.js";
export type { CacheStats } from "../cache/cache-stats.js";
export { Cache } from "../cache/cache.js";
export { LoadingCache, type LoadingCacheOptions } from "../cache/loading-cache.js";
export { RemovalCause, type RemovalNotification } from "../cache/removal.js";
