// Runs in a fresh process or page: times one application, and reports one line.

/** Passes in this time are not counted, while the engine compiles. */
const WARM_UP_MS = 150;
const MEASURE_MS = 150;

/** Repeats `pass` for `duration` ms, and returns the time of each. */
async function repeat(pass, duration) {
  const times = [], end = performance.now() + duration;
  do {
    const start = performance.now();
    await pass();
    times.push(performance.now() - start);
  } while (performance.now() < end);
  return times;
}

async function fingerprintOf(output) {
  const bytes = output instanceof Uint8Array
    ? output
    : new TextEncoder().encode(JSON.stringify(output));
  if (bytes.length === 0) throw new Error("The application has no output");
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)).join();
}

/**
 * `prepare` makes the input, and returns a function that does one pass of the
 * work. Reports the median time of a pass, and a fingerprint of its output.
 */
export async function time(prepare, swap, context) {
  const pass = await prepare(swap, context);
  let output;
  const keep = async () => void (output = await pass());
  await repeat(keep, WARM_UP_MS);
  const times = (await repeat(keep, MEASURE_MS)).sort((a, b) => a - b);
  const report = {
    ms: times[times.length >> 1],
    output: await fingerprintOf(output),
  };
  (globalThis.say ?? console.log)(JSON.stringify(report));
}
