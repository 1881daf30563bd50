export { FakeTicker } from "./fake-ticker.js";
