// The part of @std/assert that the tests use, for machines that cannot reach JSR.
// @ts-nocheck Examples are type-checked, and adapters carry no types.

import node from "node:assert/strict";

export const assert = (value, message?) =>
  node.ok(value, message ?? "Expected a truthy value");
export const assertFalse = (value, message?) =>
  assert(!value, message ?? "Expected a falsy value");
export const assertEquals = (actual, expected, message?) =>
  message
    ? node.deepEqual(actual, expected, message)
    : node.deepEqual(actual, expected);
export const assertNotEquals = (actual, expected) =>
  node.notDeepEqual(actual, expected);
export const assertStrictEquals = (actual, expected) =>
  node.equal(actual, expected);
export const assertMatch = (actual, pattern) => node.match(actual, pattern);
export const assertStringIncludes = (actual, part) =>
  assert(actual.includes(part), `Expected "${actual}" to include "${part}"`);
export const assertInstanceOf = (actual, type) =>
  assert(actual instanceof type, `Expected ${actual} to be a ${type.name}`);
export const assertLess = (actual, limit) =>
  assert(actual < limit, `Expected ${actual} < ${limit}`);
export const assertGreater = (actual, limit) =>
  assert(actual > limit, `Expected ${actual} > ${limit}`);

function checked(error, type, part) {
  if (typeof type === "function") assertInstanceOf(error, type);
  if (typeof type === "function" && part) {
    assertStringIncludes(error.message, part);
  }
  return error;
}

export function assertThrows(run, type?, part?, message?) {
  try {
    run();
  } catch (error) {
    return checked(error, type, part);
  }
  node.fail(`Expected function to throw: ${message ?? run}`);
}

export function assertRejects(run, type?, part?, message?) {
  return run().then(
    () => node.fail(`Expected function to reject: ${message ?? run}`),
    (error) => checked(error, type, part),
  );
}
