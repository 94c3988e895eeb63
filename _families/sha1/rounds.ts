// The compression function of SHA-1 (FIPS 180-4, section 6.1). Every engine's
// code is made from this.

import { type Arithmetic, times } from "../../_core/wasm/words.ts";

/**
 * Section 6.1.3: the message schedule, of which only the last sixteen words are
 * kept. Returns a function that gives W[t] + K[t]. Call it for each `t` in
 * order.
 */
export function schedule<T>(
  w: Arithmetic<T>,
  message: (i: number) => T,
  K: (i: number) => T,
): (t: number) => T {
  const ring = times(16, message).map(w.bind);
  const W = (t: number) => ring[t % 16];
  return (t) => {
    if (t >= 16) {
      w.set(W(t), w.rotl(w.xor(W(t - 16), W(t - 14), W(t - 8), W(t - 3)), 1));
    }
    return w.add(W(t), K(Math.floor(t / 20)));
  };
}

/** Section 6.1.2, steps 2 to 4. `scheduled(t)` gives W[t] + K[t]. */
export function rounds<T>(
  w: Arithmetic<T>,
  chain: readonly T[],
  scheduled: (t: number) => T,
): T[] {
  let [a, b, c, d, e] = chain.map(w.bind);
  for (let t = 0; t < 80; t++) {
    // Section 4.1.1: Ch, Maj or Parity, as terms to add.
    const f = t < 20
      ? [w.xor(w.and(w.xor(c, d), b), d)]
      : t >= 40 && t < 60
      ? [w.and(c, d), w.and(w.xor(c, d), b)]
      : [w.xor(c, d, b)];
    w.set(e, w.add(e, scheduled(t), ...f, w.rotl(a, 5)));
    w.set(b, w.rotl(b, 30));
    [a, b, c, d, e] = [e, a, b, c, d];
  }
  return [a, b, c, d, e].map((x, i) => w.add(x, chain[i]));
}
