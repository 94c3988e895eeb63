// Runs in a fresh process or page: does an application's work whenever
// `turns.ts` gives it a turn.

/** A turn repeats the work until this much time has passed. */
const TURN_MS = 25;

async function fingerprintOf(output) {
  const bytes = output instanceof Uint8Array
    ? output
    : new TextEncoder().encode(JSON.stringify(output));
  if (bytes.length === 0) throw new Error("The application has no output");
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)).join();
}

/** Reports the last turn's time, and waits to learn whether another follows. */
async function nextTurn(ms) {
  const response = await fetch(globalThis.turnsUrl, {
    method: "POST",
    body: `${ms}`,
  });
  return await response.text() === "play";
}

/** `prepare` makes the input, and returns a function that does one pass. */
export async function time(prepare, swap, context) {
  const pass = await prepare(swap, context);
  let output, ms = 0;
  while (await nextTurn(ms)) {
    const start = performance.now();
    let passes = 0;
    do {
      output = await pass();
      passes++;
    } while (performance.now() - start < TURN_MS);
    ms = (performance.now() - start) / passes;
  }
  const report = { output: await fingerprintOf(output) };
  (globalThis.say ?? console.log)(JSON.stringify(report));
}
