import { wrongType } from "./checks.js";
import { Ticker } from "./ticker.js";

/** Checks a `ticker` option, which defaults to the system's. */
export function checkTicker(ticker: Ticker = Ticker.systemTicker()): Ticker {
  if (typeof ticker?.read === "function") return ticker;
  throw wrongType("ticker", "a Ticker", ticker);
}
