/** @jest-environment jsdom */

const { encode, hashStream, sha256 } = require("@x/hash");
const { answers, LONG } = require("./answers.cjs");
const expected = require("./expected.json");

async function hashFile() {
  return encode(await hashStream(sha256, new File([LONG], "long")), "hex");
}

afterEach(() => jest.useRealTimers());

test("answers with no TextEncoder", async () => {
  expect(typeof TextEncoder).toBe("undefined");
  expect(await answers()).toEqual(expected.answers);
});

test("answers under fake timers", async () => {
  jest.useFakeTimers();
  expect(await answers()).toEqual(expected.answers);
});

test("reads jsdom's File", async () => {
  expect(await hashFile()).toBe(expected.answers.long);
});
