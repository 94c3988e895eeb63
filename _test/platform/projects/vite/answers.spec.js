import { afterEach, expect, test, vi } from "vitest";
import { answers } from "./answers.js";
import expected from "./expected.json" with { type: "json" };
import { pooled } from "./pooled.js";

afterEach(() => vi.useRealTimers());

test("answers", async () => {
  expect(await answers()).toEqual(expected.answers);
});

test("answers under fake timers", async () => {
  vi.useFakeTimers();
  expect(await answers()).toEqual(expected.answers);
});

test("starts a worker", async () => {
  expect(await pooled()).toEqual(expected.pooled);
});
