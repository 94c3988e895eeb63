// The slice of time that all asynchronous work shares, on clocks of our own.

import { assert, assertEquals, assertRejects } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { createHash } from "node:crypto";
import { setImmediate } from "node:timers";
import { nextTurn } from "../../_async/turn.ts";
import { md5 } from "../../md5.ts";
import { hashStream } from "../../stream.ts";
import { seeded } from "../helpers/random.ts";

const DATA = seeded(11).bytes(1 << 20);
const EXPECTED = createHash("md5").update(DATA).digest("hex");

/** Runs `test` while the global object has other members. */
async function withGlobals(globals, test) {
  const before = Object.keys(globals)
    .map((key) => [key, Object.getOwnPropertyDescriptor(globalThis, key)]);
  for (const [key, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, key, { value, configurable: true });
  }
  try {
    return await test();
  } finally {
    for (const [key, descriptor] of before) {
      if (descriptor) Object.defineProperty(globalThis, key, descriptor);
      else delete globalThis[key];
    }
  }
}

/** Hashes `DATA` in many calls at once. Returns the most bytes of any one turn. */
async function busiestTurn(calls, onBytes = () => {}) {
  let inTurn = 0, most = 0, isDone = false;
  (function tick() {
    inTurn = 0;
    if (!isDone) setImmediate(tick);
  })();
  const digests = await Promise.all(Array.from({ length: calls }, () => {
    let before = 0;
    return hashStream(md5, DATA, {
      onProgress({ bytes }) {
        most = Math.max(most, inTurn += bytes - before);
        onBytes(bytes - before);
        before = bytes;
      },
    });
  })).finally(() => isDone = true);
  assertEquals(digests.map(encodeHex), Array(calls).fill(EXPECTED));
  return most;
}

describe("calls that run at once", () => {
  it("share one slice of each turn", async () => {
    // On this clock a piece of 64 KiB takes 1 ms, and a call 16 ms.
    let time = 0;
    const most = await withGlobals(
      { performance: { now: () => time } },
      () => busiestTurn(50, (bytes) => time += bytes / 65536),
    );
    assert(most <= 20 * 65536, `${most} bytes in one turn`);
  });

  it("count their work where the clock stands still", async () => {
    const most = await withGlobals(
      { performance: { now: () => 5 } },
      () => busiestTurn(12),
    );
    assert(most <= 3 << 20, `${most} bytes in one turn`);
  });

  it("take turns, so a short one overtakes an endless one", async () => {
    async function* endless() {
      for (;;) yield DATA;
    }
    const stop = new AbortController();
    const long = hashStream(md5, endless(), { signal: stop.signal });
    await busiestTurn(3);
    stop.abort();
    await assertRejects(() => long, DOMException);
  });

  it("finish where timers and clocks are missing, fake or only throw", async () => {
    const fake = Object.assign(() => {}, { clock: {} });
    const refused = function () {
      throw new Error("Not supported");
    };
    for (const way of [undefined, fake, refused]) {
      await withGlobals({
        performance: way && { now: () => 0 },
        setImmediate: way,
        setTimeout: way,
        MessageChannel: refused,
        process: { getBuiltinModule: refused },
      }, async () => {
        const jobs = [1, 2, 3].map(() => hashStream(md5, DATA));
        const digests = await Promise.all(jobs);
        assertEquals(digests.map(encodeHex), Array(3).fill(EXPECTED));
      });
    }
  });
});

describe("the fake timers of Vitest and node:test", () => {
  it("are passed over for a message", async () => {
    const marked = Object.assign(function setImmediate() {}, { clock: {} });
    for (const fake of [marked, marked.bind()]) {
      const getBuiltinModule = (name) =>
        name === "node:timers" ? { setImmediate: fake } : undefined;
      let channels = 0;
      class Counted extends MessageChannel {
        count = channels++;
      }
      const globals = {
        process: { getBuiltinModule },
        MessageChannel: Counted,
      };
      await withGlobals(globals, nextTurn);
      assertEquals(channels, 1);
    }
  });
});

describe("a signal that many calls share", () => {
  /** As in React Native, it has neither `reason` nor `throwIfAborted`. */
  function oldSignal() {
    const listeners = new Set();
    return {
      aborted: false,
      listeners,
      addEventListener: (_, listener) => listeners.add(listener),
      removeEventListener: (_, listener) => listeners.delete(listener),
    };
  }

  it("has one listener, and none afterwards", async () => {
    const signal = oldSignal();
    const jobs = Array.from(
      { length: 30 },
      () => hashStream(md5, new Blob(["abc"]), { signal }),
    );
    assertEquals(signal.listeners.size, 1);
    await Promise.all(jobs);
    assertEquals(signal.listeners.size, 0);
  });

  it("stops them all", async () => {
    const signal = oldSignal();
    const jobs = Array.from(
      { length: 30 },
      () => hashStream(md5, new ReadableStream(), { signal }).catch((e) => e),
    );
    signal.aborted = true;
    for (const listener of signal.listeners) listener.call(signal);
    for (const error of await Promise.all(jobs)) {
      assertEquals(error.name, "AbortError");
    }
    assertEquals(signal.listeners.size, 0);
  });
});
