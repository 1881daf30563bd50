export { CharSource } from "../io/char-source.js";
