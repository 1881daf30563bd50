// The part of node:assert that the examples use, for a browser.
import { assert } from "chai";

function expectName(error, expected) {
  assert.strictEqual(error?.name, expected.name);
}

export default {
  ...assert,
  equal: (actual, expected) => assert.strictEqual(actual, expected),
  throws: (call, expected) => expectName(assert.throws(call), expected),
  rejects: (call, expected) =>
    call().then(
      () => assert.fail("expected a rejection"),
      (error) => expectName(error, expected),
    ),
};
