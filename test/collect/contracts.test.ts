import { HashMap, HashSet, ImmutableMap, ImmutableSet } from "psidium";
import { testCommonFaults } from "../support/collection-faults.js";
import { Point } from "../support/contract.js";
import { testMutableMap, testReadOnlyMap } from "../support/map-contract.js";
import { testMutableSet, testReadOnlySet } from "../support/set-contract.js";

const points = [0, 1, 2, 3, 4, 5, 6].map((i) => new Point(i, i % 2));
const copy = (point) => new Point(point.x, point.y);
const has = (collection, key) => collection.has(key);
const remove = (collection, key) => collection.delete(key);
testMutableMap("HashMap", { make: (entries) => new HashMap(entries), keys: points, copyKey: copy });
testMutableSet("HashSet", { make: (elements) => new HashSet(elements), elements: points, copyElement: copy });
testReadOnlyMap("ImmutableMap", { make: (entries) => ImmutableMap.copyOf(entries) });
testReadOnlySet("ImmutableSet", { make: (elements) => ImmutableSet.copyOf(elements) });
testCommonFaults("HashSet", {
  make: (keys) => new HashSet(keys),
  fromJSON: (json) => new HashSet(json),
  has,
  remove,
  hashed: true,
});
