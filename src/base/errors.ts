// Each name is set on the prototype, because the first line of a stack trace is written before any field exists.

/** An argument has the right type, and a value that is not allowed. */
export class IllegalArgumentError extends RangeError {
  static {
    this.prototype.name = "IllegalArgumentError";
  }
}

/** An index or a position lies outside a string or a collection. */
export class IndexOutOfBoundsError extends RangeError {
  static {
    this.prototype.name = "IndexOutOfBoundsError";
  }
}

/** The call is valid, but not in the state that the object is in. */
export class IllegalStateError extends Error {
  static {
    this.prototype.name = "IllegalStateError";
  }
}

/** An element was asked for where there is none. */
export class NoSuchElementError extends Error {
  static {
    this.prototype.name = "NoSuchElementError";
  }
}

/** The object never supports this operation, as when a read-only iterator is asked to remove. */
export class UnsupportedOperationError extends Error {
  static {
    this.prototype.name = "UnsupportedOperationError";
  }
}
