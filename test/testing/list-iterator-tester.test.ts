import assert from "node:assert/strict";
import { Lists } from "psidium";
import { ListIteratorTester } from "psidium/testing";
import { expect, test } from "vitest";

const correct = Object.getPrototypeOf(Lists.listIterator([]));

function tester(faults, options = {}) {
  let array;
  return new ListIteratorTester({
    steps: 3,
    expectedElements: [1, 2],
    elementsToInsert: [8, 9],
    newTargetIterator: () => Object.assign(Lists.listIterator((array = [1, 2])), faults),
    verify: (elements) => assert.deepEqual(array, elements),
    ...options,
  });
}

test.each([
  [
    {
      previousIndex() {
        return this.nextIndex();
      },
    },
    "previousIndex()\n  expected the last call to return -1",
  ],
  [{ hasPrevious: () => false }, "next(), previous()\n  expected the last call to return { value: 1, done: false }"],
  [{ add: () => assert.fail() }, "add(8)\n  expected the last call to succeed"],
  [
    {
      add() {
        correct.add.call(this, 8);
      },
    },
    "set(8), add(9)\n  expected verify([9, 1, 2]) to pass",
  ],
  [
    {
      add(element) {
        correct.add.call(this, element);
        this.previous();
      },
    },
    "add(8), next()\n",
  ],
  [{ set() {} }, "set(8)\n  expected the last call to throw IllegalStateError"],
])("ListIteratorTester shows the shortest failure of fault %#", (faults, message) => {
  expect(() => tester(faults).test()).toThrow(`failed on ${message}`);
});

test("ListIteratorTester calls only the chosen features, and checks its options", () => {
  tester({ add: undefined, set: undefined }, { features: ["remove"], elementsToInsert: undefined }).test();
  expect(() => tester({}, { elementsToInsert: [] })).toThrow("elementsToInsert must be at least one element");
  expect(() => tester({}, { startIndex: 3 })).toThrow("startIndex must be an integer from 0 to 2");
  expect(() => tester({}, { steps: 8 })).toThrow("9^8 = 43046721");
});
