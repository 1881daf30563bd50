/** An element was asked for where there is none. */
export class NoSuchElementError extends Error {
  static {
    this.prototype.name = "NoSuchElementError";
  }
}
