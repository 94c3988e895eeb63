import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { supervise } from "../../_async/lifecycle.ts";

/** Supervises a thread that does nothing. `log` has what reached it or its owner. */
function supervised() {
  const log = [];
  const note = (what) => (value) => void log.push(`${what} ${value}`);
  let events;
  const worker = supervise(
    (listener) => {
      events = listener;
      const stop = () => (log.push("stop"), Promise.reject(new Error("Gone")));
      return { post: note("post"), hold: note("hold"), stop };
    },
    (message) => message === "hello",
    { replied: note("replied"), died: note("died") },
  );
  return { worker, events, log };
}

describe("supervise()", () => {
  it("passes on only what follows the greeting", async () => {
    const { worker, events, log } = supervised();
    for (const message of ["noise", "hello", "answer"]) events.replied(message);
    await worker.ready;
    assertEquals(log, ["replied answer"]);
  });

  it("rejects if the thread dies after a message that is no greeting", async () => {
    const { worker, events, log } = supervised();
    events.replied({ "watch:import": [] });
    events.died(new Error("Not found"));
    await assertRejects(() => worker.ready, Error, "Not found");
    assertEquals(log, ["stop"]);
  });

  it("reports one end, whether the thread dies or is stopped, and then nothing", async () => {
    for (const isStopped of [false, true]) {
      const { worker, events, log } = supervised();
      events.replied("hello");
      worker.post(1);
      await (isStopped ? worker.stop : events.died)("first");
      events.died("second");
      events.replied("late");
      worker.post(2);
      worker.hold(true);
      await worker.stop();
      assertEquals(log, ["post 1", "stop", "died first"]);
    }
  });
});
