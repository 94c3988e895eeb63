const { md5 } = require("@x/hash");
const createHash = require("@x/hash/compat/create-hash");
const { answers } = require("./answers.cjs");
const { pooled } = require("./pooled.cjs");
const expected = require("./expected.json");

afterEach(() => jest.useRealTimers());

test("answers", async () => {
  expect(await answers()).toEqual(expected.answers);
});

test("answers under fake timers", async () => {
  jest.useFakeTimers();
  expect(await answers()).toEqual(expected.answers);
});

test("starts a worker", async () => {
  expect(await pooled()).toEqual(expected.pooled);
});

test("can call what compat exports", () => {
  expect(createHash("md5").update("a").digest("hex")).toBe(md5.hex("a"));
});
