import { checkEquivalence } from "../../base/check-equivalence.js";
import { checkOptions } from "../../base/checks.js";
import type { Equivalence } from "../../base/equivalence.js";

/** The options of a hashed collection. */
export interface EquivalenceOptions<K> {
  /** When two keys or elements are the same, in place of the default equality rule. */
  readonly equivalence?: Equivalence<K> | undefined;
}

export function equivalenceOption<K>(options: EquivalenceOptions<K> | undefined): Equivalence<K> | undefined {
  return checkEquivalence("equivalence", checkOptions(options, ["equivalence"]).equivalence);
}
