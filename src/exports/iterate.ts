export type { ListIterator } from "../iterate/list-iterator.js";
