export * as Files from "./files.js";
