import { ImmutableSortedMap, ImmutableSortedSet, TreeMap, TreeSet } from "psidium";
import { testCommonFaults } from "../../support/collection-faults.js";
import { testMutableMap, testReadOnlyMap } from "../../support/map-contract.js";
import { testMutableSet, testReadOnlySet } from "../../support/set-contract.js";

const up = (a, b) => (a < b ? -1 : Number(a > b));
const down = (a, b) => up(b, a);
const numbers = [5, -1, 0.5, 2 ** 40, 0, 7];
const dates = numbers.map((n) => new Date(n * 2));
const copyDate = (date) => new Date(date);
const entriesOf = (keys) => keys.map((key) => [key, 1]);
const outside = [-9, 2 ** 50];

testMutableMap("TreeMap", { make: (entries) => new TreeMap(entries), order: up });
testMutableMap("TreeMap of dates", {
  make: (entries) => new TreeMap(entries),
  keys: dates,
  copyKey: copyDate,
  order: up,
});
testMutableMap("TreeMap with a comparator", {
  make: (entries) => new TreeMap(entries, { comparator: down }),
  order: down,
});
testMutableMap("TreeMap.subMap().descendingMap()", {
  make: (entries) => new TreeMap([...entries, ...entriesOf(outside)]).subMap(-1, 2 ** 50).descendingMap(),
  keys: numbers,
  order: down,
});
testReadOnlyMap("ImmutableSortedMap", { make: (entries) => ImmutableSortedMap.copyOf(entries), order: up });
testReadOnlyMap("ImmutableSortedMap.subMap()", {
  make: (entries) => ImmutableSortedMap.copyOf([...entries, ...entriesOf(outside)]).subMap(-1, 2 ** 50),
  keys: numbers,
  order: up,
});

testMutableSet("TreeSet", { make: (elements) => new TreeSet(elements), order: up });
testMutableSet("TreeSet.subSet().descendingSet()", {
  make: (elements) => new TreeSet([...elements, ...outside]).subSet(-1, 2 ** 50).descendingSet(),
  elements: numbers,
  order: down,
});
testReadOnlySet("ImmutableSortedSet", { make: (elements) => ImmutableSortedSet.copyOf(elements), order: up });
testReadOnlySet("navigableKeySet()", { make: (keys) => new TreeMap(entriesOf(keys)).navigableKeySet(), order: up });
testReadOnlySet("descendingKeySet()", { make: (keys) => new TreeMap(entriesOf(keys)).descendingKeySet(), order: down });

const common = {
  hashed: false,
  has: (collection, key) => collection.has(key),
  read: (collection) => [
    collection.at(0),
    collection.rank("b"),
    collection.asList?.(),
    collection.descendingKeySet?.(),
  ],
};
const remove = (collection, key) => collection.delete(key);
testCommonFaults("TreeMap", {
  ...common,
  make: (keys) => new TreeMap(entriesOf(keys)),
  fromJSON: (json) => new TreeMap(json),
  remove,
});
testCommonFaults("TreeSet", {
  ...common,
  make: (keys) => new TreeSet(keys),
  fromJSON: (json) => new TreeSet(json),
  remove,
});
testCommonFaults("ImmutableSortedMap", {
  ...common,
  make: (keys) => ImmutableSortedMap.copyOf(entriesOf(keys)),
  fromJSON: (json) => ImmutableSortedMap.copyOf(json),
});
testCommonFaults("ImmutableSortedSet", {
  ...common,
  make: (keys) => ImmutableSortedSet.copyOf(keys),
  fromJSON: (json) => ImmutableSortedSet.copyOf(json),
});
