import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import crypto from "node:crypto";
import { setWorkLimits } from "../../_async/limits.ts";
import { runAsync } from "../../kdf/_run.ts";
import { argon2id, argon2idAsync } from "../../kdf/argon2.ts";
import { pbkdf2Async } from "../../kdf/pbkdf2.ts";
import { scryptAsync } from "../../kdf/scrypt.ts";
import { sha512 } from "../../sha512.ts";
import { spyOnWorkers } from "../helpers/worker_spy.ts";

const SALT = "saltsalt";
const SMALL = { memory: 64, iterations: 1, parallelism: 1, length: 32 };
const ROWS = { ...SMALL, memory: 3100, parallelism: 3 };
const ENDLESS = { iterations: 1e6 };

const derive = (options = {}, password = "pw") =>
  argon2idAsync(password, SALT, { ...SMALL, ...options });
const expected = (options = {}, password = "pw") =>
  argon2id(password, SALT, { ...SMALL, ...options });
const tick = () => new Promise((resolve) => setTimeout(resolve));

/** Runs a test under `limits`, with no worker left from before or after it. */
function under(limits, test, script) {
  const reset = async (next) => {
    setWorkLimits({ threads: 0 });
    await derive();
    setWorkLimits({ threads: 2, memory: 262144, ...next });
  };
  return async () => {
    await reset(limits);
    try {
      await spyOnWorkers(test, script);
    } finally {
      await reset();
    }
  };
}

/** Starts a call that never ends, and resolves once `isReady` holds. */
async function endless(options, isReady) {
  const controller = new AbortController();
  const { signal } = controller;
  let key;
  await new Promise((resolve, reject) => {
    const onProgress = () => isReady() && resolve();
    key = derive({ ...options, ...ENDLESS, signal, onProgress });
    key.catch(reject);
  });
  const stop = () => {
    controller.abort(new Error("Enough"));
    return assertRejects(() => key, Error, "Enough");
  };
  return { key, stop };
}

describe("the workers of the …Async functions", () => {
  it(
    "run each function, and wipe what they were given",
    under({}, async (workers) => {
      const hash = sha512.with({ engine: "wasm" });
      for (
        const [call, key] of [
          // From the reference implementation.
          [
            derive,
            Buffer.from(
              "hdOCkfYHTj0inTmhuQhoZlVQ3N/UnQ5yjkawWQaIZAo",
              "base64",
            ),
          ],
          [
            () => scryptAsync("pw", SALT, { N: 512, r: 3, p: 2, length: 70 }),
            crypto.scryptSync("pw", SALT, 70, { N: 512, r: 3, p: 2 }),
          ],
          [
            () =>
              pbkdf2Async(hash, "pw", SALT, { iterations: 1100, length: 70 }),
            crypto.pbkdf2Sync("pw", SALT, 1100, 70, "sha512"),
          ],
        ]
      ) {
        const before = workers[0]?.steps ?? 0;
        assertEquals(await call(), new Uint8Array(key));
        assertEquals(workers.length, 1);
        assert(workers[0].steps > before && workers[0].isWiped);
      }
    }),
  );

  it(
    "give each of many callers its own key",
    under({}, async (workers) => {
      const passwords = Array.from({ length: 40 }, (_, i) => `${i}`);
      assertEquals(
        await Promise.all(passwords.map((password) => derive({}, password))),
        passwords.map((password) => expected({}, password)),
      );
      assertEquals(workers.length, 2);
    }),
  );

  it(
    "wipe their memory before a stopped call rejects",
    under({}, async (workers) => {
      const { stop } = await endless({}, () => workers[0]?.steps);
      await stop();
      assert(workers[0].isWiped);
      const onProgress = ({ bytes }) =>
        assert(bytes <= 2048, "From the caller");
      await assertRejects(
        () => derive({ ...ENDLESS, onProgress }),
        Error,
        "caller",
      );
      assert(workers[0].isWiped);
      assertEquals([await derive(), workers.length], [expected(), 1]);
    }),
  );

  it(
    "share Argon2's rows",
    under({ threads: 3 }, async (workers) => {
      // A helper that is still starting is not waited for. The memory grows too.
      for (let more = 0; !workers[1]?.steps || !workers[2]?.steps; more += 70) {
        assert(more < 20000);
        const options = {
          ...ROWS,
          memory: ROWS.memory + more,
          iterations: 3,
        };
        assertEquals(await derive(options), expected(options));
        assert(workers.some(({ steps, isWiped }) => steps && isWiped));
      }
      assertEquals(workers.length, 3);
    }),
  );

  it(
    "take a helper off the rows for a call that waits",
    under({}, async (workers) => {
      const { stop } = await endless(ROWS, () => workers.length === 2);
      assertEquals(await derive(), expected());
      await stop();
      assert(workers[0].isWiped);
    }),
  );

  it(
    "reject the call of one that dies, and carry on",
    under({}, async (workers) => {
      const { key } = await endless({}, () => workers[0]?.steps);
      workers[0].terminate();
      await assertRejects(() => key, Error, "argon2id: its worker died");
      assertEquals(await derive(), expected());
      assert(workers[1].steps > 0);
    }),
  );

  it(
    "reject the call whose helper dies",
    under(
      {},
      async (workers) => {
        await assertRejects(
          () => derive({ ...ROWS, ...ENDLESS }),
          Error,
          "worker died",
        );
        assertEquals(workers.map(({ isAlive }) => isAlive), [false, false]);
      },
      `spied.on("message", ({ leader }) => {
    if (leader) Atomics.wait = Atomics.notify = () => { throw new Error("Broken"); };
  });`,
    ),
  );

  for (
    const [what, script] of [
      ["does not start", `throw new Error("Broken");`],
      ["gets no memory", `WebAssembly.Instance = () => {};`],
    ]
  ) {
    it(
      `leave the work to the caller where one ${what}`,
      under({}, async (workers) => {
        assertEquals(await derive(ROWS), expected(ROWS));
        assert(workers.length > 0 && workers.every(({ steps }) => !steps));
      }, script),
    );
  }

  it(
    "end when they have been idle",
    under(
      {},
      async (workers) => {
        await derive();
        while (workers[0].isAlive) await tick();
        assertEquals([await derive(), workers.length], [expected(), 2]);
      },
      `const every = setInterval; globalThis.setInterval = (run) => every(run, 20);`,
    ),
  );

  it(
    "end rather than keep more memory than the limit",
    under({ memory: 1024 }, async (workers) => {
      await derive();
      assert(workers[0].isAlive);
      assertEquals(await derive({ memory: 2048 }), expected({ memory: 2048 }));
      assertEquals(workers.map(({ isAlive }) => isAlive), [false]);
    }),
  );

  it(
    "end with the worker whose memory they have shared",
    under({ memory: 1024 }, async (workers) => {
      const { stop } = await endless(ROWS, () => workers.length === 2);
      await stop();
      // The leader is over the limit. Its helper is busy at first, and keeps none.
      while (workers[1].isAlive) await tick();
      assertEquals(workers.map(({ isAlive }) => isAlive), [false, false]);
    }, `globalThis.setInterval = () => {};`),
  );

  it(
    "are not started with threads: 0, or for the js engine",
    under({}, async (workers) => {
      assertEquals(await derive({ engine: "js" }), expected());
      setWorkLimits({ threads: 0 });
      assertEquals(await derive(ROWS), expected(ROWS));
      assertEquals(workers, []);
    }),
  );
});

describe("setWorkLimits()", () => {
  /** Queues a call for each amount of memory. Each runs until it is ended. */
  function queue(...memories) {
    const running = new Set();
    const calls = memories.map((memory, i) => {
      const controller = new AbortController();
      const secret = Uint8Array.of(1);
      let isOver = false;
      const done = runAsync({
        action: "wait",
        memory,
        totalBytes: 1,
        secrets: [secret],
        *steps() {
          for (running.add(i); !isOver;) yield 0;
          running.delete(i);
          return secret;
        },
      }, { signal: controller.signal });
      return { controller, secret, done, end: () => (isOver = true, done) };
    });
    const assertRunning = async (...indices) => {
      for (let i = 0; i < 3 || running.size < indices.length; i++) await tick();
      assertEquals([...running], indices);
    };
    return { calls, assertRunning };
  }

  for (const [threads, first] of [[2, [0, 1]], [0, [0]]]) {
    it(
      `runs ${first.length} at once with threads: ${threads}, in order`,
      under({ threads }, async () => {
        const { calls, assertRunning } = queue(1, 1, 1, 1);
        await assertRunning(...first);
        await calls[0].end();
        await assertRunning(...first.map((i) => i + 1));
        setWorkLimits({ threads: 3 });
        await assertRunning(1, 2, 3);
        await Promise.all(calls.map(({ end }) => end()));
      }),
    );
  }

  it(
    "keeps to the memory, and runs a call over it alone",
    under({ threads: 9, memory: 10 }, async () => {
      const { calls, assertRunning } = queue(5, 5, 11, 0);
      await assertRunning(0, 1);
      await calls[0].end();
      await assertRunning(1);
      await calls[1].end();
      await assertRunning(2);
      await calls[2].end();
      await assertRunning(3);
      await calls[3].end();
    }),
  );

  it(
    "lets a call that waits be aborted, and wipes its secret",
    under({ memory: 10 }, async () => {
      const { calls, assertRunning } = queue(5, 6, 5);
      await assertRunning(0);
      const reason = new Error("Enough");
      calls[1].controller.abort(reason);
      assertStrictEquals(await assertRejects(() => calls[1].done), reason);
      assertEquals(calls[1].secret[0], 0);
      await assertRunning(0, 2);
      await Promise.all([calls[0].end(), calls[2].end()]);
    }),
  );

  it(
    "names a bad limit, and then changes none",
    under({}, async (workers) => {
      const set = (...args) => () => setWorkLimits(...args);
      assertThrows(set(), TypeError, "options");
      assertThrows(set({ workers: 1 }), TypeError, '"threads", "memory"');
      assertThrows(set({ threads: "2" }), TypeError, '"threads"');
      assertThrows(set({ threads: 1025 }), RangeError, "0 to 1024");
      assertThrows(set({ threads: 0, memory: 0 }), RangeError, '"memory" is 0');
      assertThrows(set({ threads: 0 }, 1), TypeError, "extra");
      await derive();
      assertEquals(workers.length, 1);
    }),
  );
});
