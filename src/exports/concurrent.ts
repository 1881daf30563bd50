export { BlockingQueue, type BlockingQueueOptions } from "../concurrent/blocking-queue.js";
export { CountDownLatch } from "../concurrent/count-down-latch.js";
export { Executor, type ExecutorOptions, type Task } from "../concurrent/executor.js";
export * as Futures from "../concurrent/futures.js";
export { RateLimiter, type RateLimiterOptions } from "../concurrent/rate-limiter.js";
