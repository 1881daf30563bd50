/** An index or a position lies outside a string or a collection. */
export class IndexOutOfBoundsError extends RangeError {
  static {
    this.prototype.name = "IndexOutOfBoundsError";
  }
}
