// Runs in a fresh process or page: times one application, and reports one line.

const DURATION_MS = 500;

async function fingerprintOf(output) {
  const bytes = output instanceof Uint8Array
    ? output
    : new TextEncoder().encode(JSON.stringify(output));
  if (bytes.length === 0) throw new Error("The application has no output");
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)).join();
}

/**
 * `prepare` makes the input, and returns a function that does one pass of the
 * work. Reports a fingerprint of the output, and the lower quartile of the times
 * of the passes, which leaves out those in which the engine was still compiling.
 */
export async function time(prepare, swap, context) {
  const pass = await prepare(swap, context);
  const times = [], end = performance.now() + DURATION_MS;
  let output;
  while (times.length < 2 || performance.now() < end) {
    const start = performance.now();
    output = await pass();
    times.push(performance.now() - start);
  }
  const ms = times.sort((a, b) => a - b)[times.length >> 2];
  const report = { ms, output: await fingerprintOf(output) };
  (globalThis.say ?? console.log)(JSON.stringify(report));
}
