import { checkFunction, wrongType } from "./checks.js";
import { equal, hashNumber, hashOf, identityHash, sameValueZero } from "./equality.js";

/** A rule for when two values count as the same, with a hash that agrees. Hashed collections take one as an option. */
export class Equivalence<in T> {
  private constructor(
    private readonly test: (a: T, b: T) => boolean,
    private readonly hasher: (value: T) => number,
  ) {}

  /** Makes an equivalence from two functions, which never see `null` or `undefined`. */
  static of<T>(equivalent: (a: T, b: T) => boolean, hash: (value: T) => number): Equivalence<T> {
    return new Equivalence(checkFunction("equivalent", equivalent), checkFunction("hash", hash));
  }

  /** The default rule: SameValueZero, or `equals` for objects that have both `equals` and `hashCode`. */
  static equals(): Equivalence<unknown> {
    return new Equivalence(equal, hashOf);
  }

  /** SameValueZero alone, as in a native `Map`. */
  static identity(): Equivalence<unknown> {
    return new Equivalence(sameValueZero, identityHash);
  }

  /** Whether `a` and `b` count as the same. `null` and `undefined` are each equivalent only to themselves. */
  equivalent(a: T | null | undefined, b: T | null | undefined): boolean {
    return sameValueZero(a, b) || (a != null && b != null && this.test(a, b));
  }

  /** A 32-bit integer that is the same for equivalent values. */
  hash(value: T | null | undefined): number {
    if (value == null) return 0;
    const hash = this.hasher(value);
    if (typeof hash === "number") return hashNumber(hash);
    throw wrongType("the result of hash", "a number", hash);
  }
}
